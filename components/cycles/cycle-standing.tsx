import type { ReactNode } from "react";
import { LocalTime } from "@/components/ui/local-time";
import type { CycleOverview } from "@/lib/cycles/cycle-overview";

/** One sentence for participants: where the cycle stands and what comes next. */
export function CycleStanding({ cycle }: { cycle: CycleOverview }): ReactNode {
  if (cycle.publishedAt) {
    return (
      <>
        Results were published on <LocalTime value={cycle.publishedAt} />.
      </>
    );
  }
  if (cycle.state === "closed" && cycle.closedAt) {
    return (
      <>
        Ranking closed on <LocalTime value={cycle.closedAt} />. Results come next.
      </>
    );
  }
  return cycle.state === "open"
    ? "Lists can be changed and submitted until the match office closes the cycle."
    : "Applying and ranking start when the match office opens the cycle.";
}
