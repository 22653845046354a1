import type { Cycle } from "@/generated/prisma/client";
import { cycleRules, type CycleRules } from "./cycle-settings";
import { BEFORE_CLOSING } from "./lock-cycle";

/** What any participant may know of a cycle. The seed and the state of the run are not part. */
export interface CycleOverview {
  id: string;
  name: string;
  state: "draft" | "open" | "closed" | "published";
  rules: CycleRules;
  closedAt: Date | null;
  publishedAt: Date | null;
}

export function overviewOf(cycle: Omit<Cycle, "seed">): CycleOverview {
  const { id, name, state, closedAt, publishedAt } = cycle;
  return {
    id,
    name,
    state: state === "matched" ? "closed" : state,
    rules: cycleRules.parse(cycle),
    closedAt,
    publishedAt,
  };
}

export function isBeforeClosing(cycle: Pick<Cycle, "state">): boolean {
  return BEFORE_CLOSING.includes(cycle.state);
}
