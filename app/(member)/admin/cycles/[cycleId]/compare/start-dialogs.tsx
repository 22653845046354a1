import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { TextField } from "@/components/ui/text-field";
import type { OfficeStep } from "@/lib/office/cycles/find-refusal";
import { IfPossible } from "../if-possible";
import { startComparisonAction } from "./actions";
import { QuotaFields, type Quotas } from "./quota-fields";

const COMPARISONS: { label: string; step: OfficeStep; about: string; question?: string }[] = [
  {
    label: "Compare methods",
    step: "compareMethods",
    about: "How many each method places, and how high on their lists.",
  },
  {
    label: "Compare reserved seats",
    step: "compareReserves",
    question: "reserves",
    about: "Who is placed without a quota, and with it in each order of filling.",
  },
  {
    label: "Compare ties at the last seat",
    step: "compareTies",
    question: "ties",
    about: "What changes if all who tie are admitted, or all rejected, in place of the lottery.",
  },
];

export function StartDialogs({ cycleId, quotas }: { cycleId: string; quotas: Quotas }): ReactNode {
  return (
    <ul className="bg-surface grid rounded-2xl border max-lg:divide-y lg:grid-cols-3 lg:divide-x">
      {COMPARISONS.map(({ label, step, about, question }) => (
        <li key={step} className="flex min-w-0 flex-col items-start gap-3 p-4 [&_div>p]:basis-full">
          <p className="text-sm">{about}</p>
          <IfPossible {...{ cycleId, step, label }}>
            <ActionDialog
              trigger={label}
              title={label}
              description="The trials use the lists submitted so far, and lotteries of their own. They replace the last comparison."
              submitLabel="Start trial runs"
              action={startComparisonAction}
              values={{ cycleId, ...(question && { question }) }}
            >
              {question === "reserves" && <QuotaFields {...quotas} />}
              <TextField
                name="draws"
                label="Lottery draws"
                hint="More draws show better how much is down to luck, and take longer. Up to 200."
                type="number"
                min={1}
                max={200}
                required
                defaultValue={question ? 5 : 20}
              />
            </ActionDialog>
          </IfPossible>
        </li>
      ))}
    </ul>
  );
}
