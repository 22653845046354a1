import type { Actor } from "@/lib/core/actor";
import { requireOnlyLeftOver } from "@/lib/core/cycles/left-over";
import { recordEvent } from "@/lib/core/events/record-event";
import { announceCapacity } from "@/lib/core/news/announce-capacity";
import { withoutNewFaults } from "@/lib/market/seats/find-faults";
import { db, Prisma, type Transaction } from "@/lib/platform/database";
import type { Stage } from "./import-state";
import type { Plan } from "./plan-import";
import { IMPORTED } from "./read-known";
import { writeSelection } from "./selection/write-selection";
import { writeApplications } from "./write-applications";
import { writeLinks } from "./write-links";
import { writeLists } from "./write-lists";
import { writeApplicants, writePrograms } from "./write-members";

const MANY_ROWS = 1000;
const FILLED_TABLES = Prisma.raw(
  `"Applicant", "Program", "Institution", "RankingList", "Application"`,
);

export const IMPORT_TIMEOUT_MS = 10 * 60_000;

/**
 * The caller authorises, and has held the cycle alone since it made the plan. This refuses only
 * what would keep the match from running.
 */
export function writePlan(...request: Parameters<typeof write>): Promise<void> {
  const [tx, { cycleId }] = request;
  return withoutNewFaults(tx, cycleId, () => write(...request));
}

async function write(
  tx: Transaction,
  { actor, cycleId, plan }: { actor: Actor; cycleId: string; plan: Plan },
  onStage: (stage: Stage) => void = () => {},
): Promise<void> {
  await tx.$executeRaw`SET LOCAL jit = off`;
  onStage("Saving people and programs");
  const announced = await tx.program.findMany({
    where: { cycleId, cycle: { state: "open" } },
    select: { id: true, code: true, capacity: true },
  });
  // Traits are written after the applicants, and values must have the last word.
  const own = plan.rules.traits.length > 0 ? [] : (plan.selection?.values ?? []);
  const firstValues = new Map(
    own.filter(({ program }) => !program).map(({ applicant, values }) => [applicant, values]),
  );
  const rolls = {
    program: await writePrograms(tx, cycleId, plan),
    applicant: await writeApplicants(tx, cycleId, plan.applicants, firstValues),
  };
  onStage("Saving rankings");
  const by = actor.name + IMPORTED;
  await writeLists(tx, { cycleId, rolls, by }, plan.lists);
  onStage("Saving applications");
  await writeApplications(tx, rolls, plan);

  // The planner would know nothing of these rows until autovacuum got round to them, and would loop.
  if (sizeOf(plan) > MANY_ROWS) await tx.$executeRaw`ANALYZE ${FILLED_TABLES}`;
  await writeLinks(tx, cycleId, plan, by);
  const hasValues = (code: string): boolean =>
    rolls.applicant.added.has(code) && firstValues.has(code);
  await writeSelection(tx, { actor, cycleId, rolls, hasValues }, plan);
  await requireOnlyLeftOver(tx, cycleId);

  const seats = new Map(plan.programs.map(({ id, capacity }) => [id, capacity]));
  for (const before of announced) {
    const capacity = seats.get(before.code) ?? before.capacity;
    if (capacity !== before.capacity) await announceCapacity(tx, before);
  }

  const { applicants, programs, staff, lists } = plan;
  const details = {
    applicants: applicants.length,
    programs: programs.length,
    staff: staff.length,
    lists: lists.length + plan.couples.length,
  };
  await recordEvent(tx, { actor, cycleId, action: "market.imported", details });
}

/** How many members and lists it writes. */
export function sizeOf({ applicants, programs, lists }: Plan): number {
  return applicants.length + programs.length + lists.length;
}

/** For after the commit. Autovacuum would do this a minute later, while people may be saving. */
export async function tidyAfterWriting(size: number): Promise<void> {
  if (size > MANY_ROWS) await db.$executeRaw`VACUUM (SKIP_LOCKED) ${FILLED_TABLES}`;
}
