import type { ReactNode } from "react";
import { WillMail, WillMailOfProgram } from "@/app/(member)/_mail/will-mail";
import { Say } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import type { ActionFormProps } from "@/components/ui/action-form";
import { TextArea } from "@/components/ui/text-area";

const WORDING = {
  applicant: {
    Withdraw: "They will not be placed.",
    Reinstate: "Their applications and list count again.",
    told: "they and the programs they applied to",
  },
  program: {
    Withdraw: "It takes nobody, and only the match office can undo this.",
    Reinstate: "Its seats and its list count again.",
    told: "those who applied",
  },
};

interface WithdrawalDialogProps {
  kind: keyof typeof WORDING;
  participant: { id: string; name: string; withdrawnAt: Date | null };
  withdraw: ActionFormProps["action"];
  reinstate: ActionFormProps["action"];
}

export function WithdrawalDialog(props: WithdrawalDialogProps): ReactNode {
  const {
    kind,
    participant: { id, name, withdrawnAt },
  } = props;
  const verb = withdrawnAt ? "Reinstate" : "Withdraw";
  return (
    <ActionDialog
      trigger={verb}
      triggerLabel={`${verb} ${name}`}
      variant="quiet"
      size="sm"
      danger={!withdrawnAt}
      title={`${verb} ${name}?`}
      description={
        <Say>{`${WORDING[kind][verb]} In an open cycle, ${WORDING[kind].told} are told.`}</Say>
      }
      submitLabel={<Say>{`${verb} ${kind}`}</Say>}
      action={withdrawnAt ? props.reinstate : props.withdraw}
      values={{ [`${kind}Id`]: id }}
    >
      {kind === "program" && !withdrawnAt && (
        <TextArea
          name="reason"
          label="Reason"
          hint={<Say>Its applicants read this.</Say>}
          rows={2}
          required
        />
      )}
      {kind === "program" ? (
        <WillMailOfProgram programId={id} />
      ) : (
        <WillMail of={withdrawnAt ? "reinstatement" : "withdrawal"} applicantIds={[id]} />
      )}
    </ActionDialog>
  );
}
