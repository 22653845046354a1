import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { TextArea } from "@/components/ui/text-area";
import type { ProgramRow } from "@/lib/participants/list-programs";
import { reinstateProgramAction, withdrawProgramAction } from "./actions";

export function WithdrawalDialog({ program }: { program: ProgramRow }): ReactNode {
  const { id: programId, name, withdrawnAt } = program;
  const [verb, effect, action] = withdrawnAt
    ? ["Reinstate", "Its seats and its list count again.", reinstateProgramAction]
    : [
        "Withdraw",
        "It takes nobody, and only the match office can undo this.",
        withdrawProgramAction,
      ];
  return (
    <ActionDialog
      trigger={verb}
      triggerLabel={`${verb} ${name}`}
      variant="quiet"
      size="sm"
      danger={!withdrawnAt}
      title={`${verb} ${name}?`}
      description={`${effect} In an open cycle, those who applied are told.`}
      submitLabel={`${verb} program`}
      action={action}
      values={{ programId }}
    >
      {!withdrawnAt && (
        <TextArea name="reason" label="Reason" hint="Its applicants read this." rows={2} required />
      )}
    </ActionDialog>
  );
}
