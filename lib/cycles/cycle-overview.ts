import type { Cycle } from "@/generated/prisma/client";
import { BEFORE_CLOSING } from "./lock-cycle";

/** What any participant may know of a cycle. The seed and the state of the run are not part. */
export interface CycleOverview {
  id: string;
  name: string;
  state: "draft" | "open" | "closed" | "published";
  mechanism: string;
  closedAt: Date | null;
  publishedAt: Date | null;
}

export function overviewOf(cycle: Cycle): CycleOverview {
  const { id, name, state, mechanism, closedAt, publishedAt } = cycle;
  return { id, name, state: state === "matched" ? "closed" : state, mechanism, closedAt, publishedAt };
}

export function isBeforeClosing(cycle: Pick<Cycle, "state">): boolean {
  return BEFORE_CLOSING.includes(cycle.state);
}
