import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay, officeTitle } from "@/app/_server/office-words";
import { InvitationDialog } from "@/components/participants/invitation-dialog";
import { ListStatusBadge } from "@/components/participants/list-status-badge";
import { WithdrawalDialog } from "@/components/participants/withdrawal-dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { listApplicants, type ApplicantRow } from "@/lib/market/participants/list-applicants";
import { isSubmitted } from "@/lib/market/rankings/list-status";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CorrectionDialog } from "../_corrections/correction-dialog";
import { CycleTable } from "../_tables/cycle-table";
import { InviteEveryone } from "../invitations/invite-everyone";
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
  const query = tableQuery(await props.searchParams);
  const canEdit = isBeforeClosing(await load(getCycle, { cycleId }));
  const applicants = await load(listApplicants, { cycleId, query });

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
      </div>
    );
  }

  const say = await officeSay(cycleId);
  return (
    <>
      <PageHeader
        level={2}
        title={say("Applicants")}
        actions={canEdit && <ApplicantDialog cycleId={cycleId} />}
      />
      <InviteEveryone cycleId={cycleId} audience="applicants" />
      <CycleTable
        cycleId={cycleId}
        table="applicants"
        caption={say("Applicants")}
        page={applicants}
        empty={
          <EmptyState
            title={say("No applicants yet")}
            description={canEdit && "Add them one by one, or many at once under Import."}
          />
        }
        cells={{
          list: (row) => (
            <ListStatusBadge status={row.withdrawnAt ? "withdrawn" : row.listStatus} />
          ),
        }}
        actions={buttons}
      />
    </>
  );
}
