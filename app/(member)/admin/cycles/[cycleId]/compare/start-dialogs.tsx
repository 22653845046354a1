import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import type { Say } from "@/lib/core/cycles/say";
import type { Trait } from "@/lib/core/seats/reserves";
import type { OfficeStep } from "@/lib/office/cycles/find-refusal";
import { IfPossible } from "../if-possible";
import { startComparisonAction } from "./actions";

function Start(props: {
  subject: string;
  step: OfficeStep;
  description: string;
  values: Record<string, string>;
  children?: ReactNode;
}): ReactNode {
  return (
    <IfPossible cycleId={props.values.cycleId} step={props.step} label={`Compare ${props.subject}`}>
      <ActionDialog
        trigger={`Compare ${props.subject}`}
        title={`Compare ${props.subject}`}
        description={`${props.description} The trials use the lists submitted so far, and lotteries of their own.`}
        submitLabel="Start trial runs"
        action={startComparisonAction}
        values={props.values}
      >
        {props.children}
        <TextField
          name="draws"
          label="Lottery draws"
          hint="More draws show better how much is down to luck, and take longer. Up to 200."
          inputMode="numeric"
          defaultValue={props.values.question ? 5 : 20}
        />
      </ActionDialog>
    </IfPossible>
  );
}

export function StartDialogs(props: {
  cycleId: string;
  traits: Trait[];
  hasQuota: boolean;
  say: Say;
}): ReactNode {
  const { cycleId, traits, say } = props;
  return (
    <div className="flex flex-wrap items-center gap-2">
      <Start
        subject="methods"
        step="compareMethods"
        description="Each method that suits this cycle is tried."
        values={{ cycleId }}
      />
      {traits.length > 0 && (
        <Start
          subject="reserved seats"
          step="compareReserves"
          description="See how many are placed without reserved seats, and with them in each order of filling."
          values={{ cycleId, question: "reserves" }}
        >
          <SelectField
            name="trait"
            label="Seats for"
            defaultValue={props.hasQuota ? "" : traits[0].name}
            options={[
              ...traits.map(({ name, label }) => ({ value: name, label })),
              { value: "", label: "The quotas that are already set" },
            ]}
          />
          <TextField
            name="percent"
            label="Percentage of seats"
            hint={say("For a new quota, at every program that has none of its own.")}
            inputMode="decimal"
            autoComplete="off"
          />
        </Start>
      )}
      <Start
        subject="ties at the last seat"
        step="compareTies"
        description="See how many are placed when a lottery decides, when all who tie are admitted, and when all are rejected."
        values={{ cycleId, question: "ties" }}
      />
    </div>
  );
}
