import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { adoptTrialAction } from "./actions";

export function AdoptDialog(props: {
  cycleId: string;
  comparisonId: string;
  tried: string;
  label: string;
  description: string;
}): ReactNode {
  const { label, description, ...values } = props;
  return (
    <ActionDialog
      trigger={
        <span className="whitespace-nowrap">
          Use this<span className="sr-only">: {label}</span>
        </span>
      }
      size="sm"
      title={`Use “${label}”?`}
      description={`${description} You can change this again while the cycle is a draft.`}
      submitLabel="Use it"
      action={adoptTrialAction}
      values={values}
    />
  );
}
