import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay, officeTitle } from "@/app/_server/office-words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { TextField } from "@/components/ui/text-field";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { listInstitutions, type InstitutionRow } from "@/lib/office/tables/list-institutions";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { DeleteEntry } from "../_cases/delete-entry";
import { CorrectionDialog } from "../_corrections/correction-dialog";
import { CycleTable } from "../_tables/cycle-table";
import { InviteEveryone } from "../invitations/invite-everyone";
import { saveInstitutionAction } from "./actions";

export const generateMetadata = officeTitle("Institutions");

async function AddInstitution({ cycleId }: { cycleId: string }): Promise<ReactNode> {
  const say = await officeSay(cycleId);
  return (
    <ActionDialog
      trigger={say("Add institution")}
      title={say("Add an institution")}
      description={say("Next you add its programs and invite its staff.")}
      submitLabel={say("Save institution")}
      action={saveInstitutionAction}
      values={{ cycleId }}
    >
      <TextField name="name" label="Name" required autoComplete="off" />
    </ActionDialog>
  );
}

function Buttons(props: { cycleId: string; institution: InstitutionRow }): ReactNode {
  const { cycleId, institution } = props;
  return (
    <div className="flex gap-1 sm:justify-end">
      <ActionDialog
        trigger="Rename"
        triggerLabel={`Rename ${institution.name}`}
        variant="quiet"
        size="sm"
        title={`Rename ${institution.name}`}
        submitLabel="Rename"
        action={saveInstitutionAction}
        values={{ cycleId, institutionId: institution.id }}
      >
        <TextField name="name" label="Name" required defaultValue={institution.name} />
      </ActionDialog>
      {institution.listsSubmitted === 0 && (
        <DeleteEntry inRow cycleId={cycleId} kind="institution" participant={institution} />
      )}
    </div>
  );
}

export default async function InstitutionsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = tableQuery(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const canEdit = isBeforeClosing(cycle);
  const institutions = await load(listInstitutions, { cycleId, query });
  const say = await officeSay(cycleId);
  return (
    <>
      <PageHeader
        level={2}
        title={say("Institutions")}
        actions={canEdit && <AddInstitution cycleId={cycleId} />}
      />
      <InviteEveryone cycleId={cycleId} audience="staff" />
      <CycleTable
        cycleId={cycleId}
        table="institutions"
        caption={say("Institutions")}
        page={institutions}
        empty={
          <EmptyState
            title={say("No institutions yet")}
            description={say(
              cycle.kind === "residency"
                ? "An institution, such as a hospital or a school, has programs and the staff who rank for them."
                : "An institution has programs, and can be invited to sign in and see them.",
            )}
          />
        }
        actions={(row) =>
          canEdit ? (
            <Buttons cycleId={cycleId} institution={row} />
          ) : (
            <div className="flex sm:justify-end">
              <CorrectionDialog kind="institution" id={row.id} name={row.name} />
            </div>
          )
        }
      />
    </>
  );
}
