import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import type { ApplicantRow } from "@/lib/participants/list-applicants";
import { reinstateApplicantAction, withdrawApplicantAction } from "./actions";

export function WithdrawalDialog({ applicant }: { applicant: ApplicantRow }): ReactNode {
  const { id: applicantId, name, withdrawnAt } = applicant;
  const [verb, effect, action] = withdrawnAt
    ? ["Reinstate", "Their applications and list count again.", reinstateApplicantAction]
    : ["Withdraw", "They will not be placed.", withdrawApplicantAction];
  return (
    <ActionDialog
      trigger={verb}
      triggerLabel={`${verb} ${name}`}
      variant="quiet"
      size="sm"
      danger={!withdrawnAt}
      title={`${verb} ${name}?`}
      description={`${effect} In an open cycle, they and the programs they applied to are told.`}
      submitLabel={`${verb} applicant`}
      action={action}
      values={{ applicantId }}
    />
  );
}
