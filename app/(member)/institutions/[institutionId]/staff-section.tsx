import type { ReactNode } from "react";
import { CorrectionDialog } from "@/app/(member)/admin/cycles/[cycleId]/_corrections/correction-dialog";
import { requireActor } from "@/app/_server/session";
import { Say } from "@/components/cycles/words";
import { InvitationDialog } from "@/components/participants/invitation-dialog";
import { Table } from "@/components/table/table";
import { ActionDialog } from "@/components/ui/action-dialog";
import { PageHeader } from "@/components/ui/page-header";
import { RadioCards } from "@/components/ui/radio-cards";
import { TextField } from "@/components/ui/text-field";
import { may } from "@/lib/core/authorise";
import type { InstitutionView, StaffRow } from "@/lib/market/participants/get-institution";
import { staffTable } from "@/lib/office/tables/staff-tables";
import type { TableQuery } from "@/lib/platform/tables/table-query";
import { addStaffAction, changeRoleAction, inviteStaffAction, removeStaffAction } from "./actions";

const ROLES = {
  director: { label: "Director", description: "Submits lists, and manages programs and staff." },
  coordinator: { label: "Coordinator", description: "Edits lists, for a director to submit." },
};

function RoleField({ role }: Pick<StaffRow, "role">): ReactNode {
  return (
    <RadioCards
      name="role"
      label="Role"
      defaultValue={role}
      options={Object.entries(ROLES).map(([value, { label, description }]) => ({
        value,
        label,
        description: <Say>{description}</Say>,
      }))}
    />
  );
}

function AddStaff({ institutionId }: { institutionId: string }): ReactNode {
  return (
    <ActionDialog
      trigger="Add staff"
      title="Add someone to the staff"
      description={<Say>They will see this institution’s applicants, lists and rosters.</Say>}
      submitLabel="Add and create link"
      action={addStaffAction}
      values={{ institutionId }}
    >
      <TextField name="name" label="Name" required autoComplete="off" />
      <TextField name="email" label="Email" type="email" required autoComplete="off" />
      <RoleField role="director" />
    </ActionDialog>
  );
}

async function StaffButtons({
  member,
  cycleId,
}: {
  member: StaffRow;
  cycleId: string;
}): Promise<ReactNode> {
  const isAdministrator = may(await requireActor(), "change", cycleId);
  const { id, name, hasJoined } = member;
  const values = { staffMemberId: id };
  return (
    <div className="flex flex-wrap gap-1 sm:justify-end">
      {!hasJoined && <InvitationDialog name={name} action={inviteStaffAction} values={values} />}
      {isAdministrator && (
        <CorrectionDialog kind="staffMember" id={id} name={name} email={member.email} />
      )}
      <ActionDialog
        trigger="Change role"
        triggerLabel={`Change role of ${name}`}
        variant="quiet"
        size="sm"
        title={`Change the role of ${name}`}
        submitLabel="Save role"
        action={changeRoleAction}
        values={values}
      >
        <RoleField role={member.role} />
      </ActionDialog>
      <ActionDialog
        trigger="Remove"
        triggerLabel={`Remove ${name}`}
        variant="quiet"
        size="sm"
        danger
        title={`Remove ${name}?`}
        description="They lose access at once. Lists that they edited or submitted stay as they are."
        submitLabel="Remove from staff"
        action={removeStaffAction}
        values={values}
      />
    </div>
  );
}

export function StaffSection({
  institution,
  query,
}: {
  institution: InstitutionView;
  query: TableQuery;
}): ReactNode {
  const { id, staff, canManage } = institution;
  return (
    <section className="mt-4 space-y-4">
      <PageHeader level={2} title="Staff" actions={canManage && <AddStaff institutionId={id} />} />
      <Table
        caption="Staff"
        source={{ table: "staff", of: id }}
        scope="staff"
        page={staffTable(staff, query)}
        empty="No staff yet"
        actions={
          canManage
            ? (member) =>
                !member.isActor && <StaffButtons member={member} cycleId={institution.cycle.id} />
            : undefined
        }
      />
    </section>
  );
}
