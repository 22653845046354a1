import type { ReactNode } from "react";
import { RuleWords } from "@/components/fields/rule-words";
import { Card } from "@/components/ui/card";
import type { RuleView } from "@/lib/market/choice/get-rules";
import { OrderPreview } from "./order-preview";

/** A stored rule and the order that it gives, to read. */
export function RuleCard(props: {
  cycleId: string;
  programId?: string;
  view: RuleView;
}): ReactNode {
  const { view, ...owner } = props;
  const byHand = view.inWords.method === "hand";
  const lead = byHand ? "" : "The list follows from this at closing, so there is none to submit.";
  return (
    <div className="grid items-start gap-6 *:only:col-span-full lg:grid-cols-[2fr_3fr]">
      <Card
        title="How it chooses"
        description={
          view.isClosed
            ? "The cycle has closed, so this can no longer change."
            : `${lead} ${view.whyLocked ?? ""}`
        }
      >
        <RuleWords rule={view.inWords} />
      </Card>
      {view.inWords.method === "rule" && (
        <Card title="The order" description="From the values on record now.">
          <OrderPreview {...owner} />
        </Card>
      )}
    </div>
  );
}
