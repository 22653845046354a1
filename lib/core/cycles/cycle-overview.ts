import type { Cycle } from "@/generated/prisma/client";
import { disclosureOf, type Disclosure } from "../disclosure";
import { abandonmentOf, type Abandonment } from "./abandonment";
import { cycleRules, type CycleRules } from "./cycle-settings";
import { BEFORE_CLOSING } from "./lock-cycle";
import { isOverdue, type Schedule } from "./schedule";

/** What any participant may know of a cycle. The seed and the state of the run are not part. */
export interface CycleOverview extends Schedule {
  id: string;
  name: string;
  kind: Cycle["kind"];
  importsOnly: boolean;
  state: "draft" | "open" | "closed" | "published" | "abandoned";
  abandoned: Abandonment | null;
  rules: CycleRules;
  closedAt: Date | null;
  publishedAt: Date | null;
  shows: Disclosure["shows"];
}

export function overviewOf(cycle: Omit<Cycle, "seed">): CycleOverview {
  const { id, name, state, closedAt, publishedAt, opensAt, closesAt, releaseAt, placesAt } = cycle;
  const overdue = isOverdue(cycle);
  return {
    id,
    name,
    kind: cycle.kind,
    importsOnly: cycle.importsOnly,
    state: state === "matched" || overdue ? "closed" : state,
    abandoned: abandonmentOf(cycle),
    rules: cycleRules.parse(cycle),
    closedAt: overdue ? closesAt : closedAt,
    publishedAt,
    shows: disclosureOf(cycle).shows,
    opensAt,
    applicationsCloseAt: cycle.applicationsCloseAt,
    closesAt,
    releaseAt,
    placesAt,
  };
}

export function isBeforeClosing(cycle: Pick<Cycle, "state" | "closesAt">): boolean {
  return BEFORE_CLOSING.includes(cycle.state) && !isOverdue(cycle);
}
