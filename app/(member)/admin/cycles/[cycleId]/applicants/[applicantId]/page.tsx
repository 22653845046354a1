import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeTitle } from "@/app/_server/office-words";
import { ValuesCards } from "@/components/fields/values-cards";
import { InvitationDialog } from "@/components/participants/invitation-dialog";
import { ListStatusBadge } from "@/components/participants/list-status-badge";
import { WithdrawalDialog } from "@/components/participants/withdrawal-dialog";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle, type AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { getValues } from "@/lib/market/fields/get-values";
import { isSubmitted } from "@/lib/market/rankings/list-status";
import { getCase, type Case } from "@/lib/office/desk/get-case";
import { CaseActions, CaseColumns } from "../../_cases/case-layout";
import { ContactDialogs } from "../../_cases/contact-dialogs";
import { DeleteEntry } from "../../_cases/delete-entry";
import { HistoryCard } from "../../_cases/history-card";
import { CorrectionDialog } from "../../_corrections/correction-dialog";
import { StatusBadge } from "../../offers/status-badge";
import {
  inviteApplicantAction,
  reinstateApplicantAction,
  saveValuesAction,
  withdrawApplicantAction,
} from "../actions";
import { ApplicantDialog } from "../applicant-dialog";
import { FactsCard } from "./facts-card";
import { historyInWords } from "./history-in-words";
import { ListCard } from "./list-card";
import { MailCard } from "./mail-card";
import { ResultCard } from "./result-card";

export const generateMetadata = officeTitle("Applicant");

function Actions({ applicant, cycle }: { applicant: Case; cycle: AdministeredCycle }): ReactNode {
  const { id, cycleId, name, email, withdrawnAt, hasJoined, listStatus, result } = applicant;
  const canEdit = isBeforeClosing(cycle);
  const owesList = canEdit && cycle.state === "open" && listStatus !== "submitted";
  return (
    <CaseActions>
      {canEdit ? (
        <ApplicantDialog cycleId={cycleId} applicant={applicant} />
      ) : (
        <CorrectionDialog kind="applicant" id={id} name={name} email={email} />
      )}
      <ContactDialogs
        contact={{ cycleId, to: "applicant", id }}
        name={name}
        mayInvite={!hasJoined && !withdrawnAt && email !== null}
        getsMail={hasJoined || (email !== null && applicant.invitedEmail === email)}
        owes={!withdrawnAt && (owesList || Boolean(result?.place.answerBy))}
      />
      {!hasJoined && (
        <InvitationDialog name={name} action={inviteApplicantAction} values={{ applicantId: id }} />
      )}
      {canEdit && (
        <>
          <WithdrawalDialog
            kind="applicant"
            participant={{ id, name, withdrawnAt }}
            withdraw={withdrawApplicantAction}
            reinstate={reinstateApplicantAction}
          />
          <DeleteEntry cycleId={cycleId} kind="applicant" participant={applicant} />
        </>
      )}
    </CaseActions>
  );
}

export default async function ApplicantPage(
  props: PageProps<"cycleId" | "applicantId">,
): Promise<ReactNode> {
  const { cycleId, applicantId } = await props.params;
  const [cycle, applicant, details] = await Promise.all([
    load(getCycle, { cycleId }),
    load(getCase, { cycleId, applicantId }),
    load(getValues, { cycleId, applicantId }),
  ]);
  const { name, result, listStatus, withdrawnAt } = applicant;
  const canEdit = isBeforeClosing(cycle);
  // Once nothing can be entered, an application without values has nothing to show.
  const applications = details.applications.filter(
    ({ values }) => canEdit || Object.keys(values).length > 0,
  );

  return (
    <>
      <PageHeader
        level={2}
        back={{ href: `/admin/cycles/${cycleId}/applicants`, label: sayIn(cycle)("Applicants") }}
        title={<bdi>{name}</bdi>}
        badge={
          result && !withdrawnAt ? (
            <StatusBadge status={(result.later ?? result.place).status} />
          ) : (
            <ListStatusBadge status={withdrawnAt ? "withdrawn" : listStatus} />
          )
        }
      />
      <Actions applicant={applicant} cycle={cycle} />
      <CaseColumns
        work={
          <>
            {result && <ResultCard cycle={cycle} applicant={applicant} result={result} />}
            {isSubmitted(listStatus) ? (
              <ListCard cycle={cycle} applicant={applicant} />
            ) : (
              !result && (
                <Card
                  id="list"
                  title="Their list"
                  description="They have submitted none, and without one they are not placed."
                />
              )
            )}
            {details.fields.length > 0 && (
              <div id="fields">
                <ValuesCards
                  details={{ ...details, applications }}
                  title="Fields"
                  description={
                    canEdit
                      ? "The audit log records which fields you change, but not the values."
                      : cycle.closedAt && "As they stood at closing."
                  }
                  canEdit={canEdit}
                  action={saveValuesAction}
                  holder={{ cycleId, applicantId }}
                />
              </div>
            )}
          </>
        }
        record={
          <>
            <FactsCard applicant={applicant} />
            <MailCard cycleId={cycleId} applicantId={applicantId} />
            <HistoryCard
              cycleId={cycleId}
              about={[applicantId, applicant.listId]}
              name={name}
              since={
                result?.history.map((entry) => historyInWords(entry, result.names, sayIn(cycle))) ??
                []
              }
            />
          </>
        }
      />
    </>
  );
}
