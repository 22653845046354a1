import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay, officeTitle } from "@/app/_server/office-words";
import { InvitationDialog } from "@/components/participants/invitation-dialog";
import { ListStatusBadge } from "@/components/participants/list-status-badge";
import { NameCell } from "@/components/participants/name-cell";
import { WithdrawalDialog } from "@/components/participants/withdrawal-dialog";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { PagedTable } from "@/components/ui/paged-table";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { listFields } from "@/lib/market/fields/define-fields";
import { listApplicants, type ApplicantRow } from "@/lib/market/participants/list-applicants";
import { isSubmitted } from "@/lib/market/rankings/list-status";
import { pageQuery } from "@/lib/platform/paging";
import { CorrectionDialog } from "../_corrections/correction-dialog";
import { InviteEveryone } from "../invitations/invite-everyone";
import { RemoveParticipant } from "../remove-participant";
import { OpenListDialog } from "../verification/open-list-dialog";
import {
  inviteApplicantAction,
  reinstateApplicantAction,
  withdrawApplicantAction,
} from "./actions";
import { ApplicantDialog } from "./applicant-dialog";

export const generateMetadata = officeTitle("Applicants");

export default async function ApplicantsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = pageQuery.parse(await props.searchParams);
  const canEdit = isBeforeClosing(await load(getCycle, { cycleId }));
  const applicants = await load(listApplicants, { cycleId, query });
  const fields = await load(listFields, { cycleId });

  function buttons(applicant: ApplicantRow): ReactNode {
    const { id, name, hasJoined, listStatus } = applicant;
    return (
      <div className="flex flex-wrap gap-1 sm:justify-end">
        {!hasJoined && (
          <InvitationDialog
            name={name}
            action={inviteApplicantAction}
            values={{ applicantId: id }}
          />
        )}
        {fields.length > 0 && (
          <ButtonLink
            variant="quiet"
            size="sm"
            href={`/admin/cycles/${cycleId}/applicants/${id}`}
            aria-label={`Details of ${name}`}
            className="max-sm:border-line"
          >
            Details
          </ButtonLink>
        )}
        {isSubmitted(listStatus) && <OpenListDialog owner={{ id, name }} />}
        {canEdit ? (
          <ApplicantDialog cycleId={cycleId} applicant={applicant} />
        ) : (
          <CorrectionDialog kind="applicant" id={id} name={name} email={applicant.email} />
        )}
        {canEdit && (
          <WithdrawalDialog
            kind="applicant"
            participant={applicant}
            withdraw={withdrawApplicantAction}
            reinstate={reinstateApplicantAction}
          />
        )}
        {canEdit && listStatus === "not-started" && (
          <RemoveParticipant cycleId={cycleId} kind="applicant" participant={applicant} />
        )}
      </div>
    );
  }

  const say = await officeSay(cycleId);
  return (
    <>
      <PageHeader
        level={2}
        title={say("Applicants")}
        description="You see who has submitted a list. Opening one takes a reason, and goes on the record."
        actions={canEdit && <ApplicantDialog cycleId={cycleId} />}
      />
      <InviteEveryone cycleId={cycleId} audience="applicants" />
      <PagedTable
        caption={say("Applicants")}
        page={applicants}
        search={query.q}
        rowKey={(applicant) => applicant.id}
        empty={
          <EmptyState
            title={say("No applicants yet")}
            description={canEdit && "Add them one by one, or many at once under Import."}
          />
        }
        columns={[
          { header: "Name", cell: ({ name, email }) => <NameCell name={name} detail={email} /> },
          { header: "Id", cell: (applicant) => applicant.code },
          { header: "Account", cell: ({ hasJoined }) => (hasJoined ? "Joined" : "Not joined") },
          {
            header: "List",
            cell: (row) => (
              <ListStatusBadge status={row.withdrawnAt ? "withdrawn" : row.listStatus} />
            ),
          },
          { header: "Actions", hideHeader: true, cell: buttons },
        ]}
      />
    </>
  );
}
