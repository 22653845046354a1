import type { Actor } from "@/lib/core/actor";
import { requireOnlyLeftOver } from "@/lib/core/cycles/left-over";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { withoutNewFaults } from "@/lib/market/seats/find-faults";
import { readSeatCounts } from "@/lib/market/seats/read-seat-counts";
import type { SeatCounts } from "@/lib/matching/usable-seats";
import type { Transaction } from "@/lib/platform/database";
import { whyRefused } from "@/lib/platform/errors";
import type { Plan } from "./plan-import";
import { writeSelection } from "./selection/write-selection";
import { writeLinks } from "./write-links";
import { writeLists } from "./write-lists";
import { writeApplicants, writePrograms, type Roll } from "./write-members";

const NOBODY: Roll = { ids: new Map(), added: new Set() };

/**
 * Why importing would be refused, or else the seats that it would leave. It stores the part of the
 * plan that rules can clash with, and takes it back. People and their lists are left out where no
 * rule looks at them.
 */
export async function rehearsePlan(
  tx: Transaction,
  actor: Actor,
  cycleId: string,
  plan: Plan,
): Promise<string | SeatCounts> {
  const cycle = await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive");
  const shared =
    (await tx.programGroup.count({ where: { cycleId } })) +
    (await tx.institution.count({ where: { cycleId, oneList: true } })) +
    (plan.rules.groups?.given.length ?? 0) +
    (plan.selection?.limits.length ?? 0);
  const looksAt = {
    program: shared > 0,
    applicant: plan.rules.programs.some(({ lastTie }) => lastTie === "reject"),
  };
  const needsPeople = looksAt.applicant || cycle.previousRoundId !== null;
  const part = {
    ...plan,
    couples: [],
    rules: { ...plan.rules, traits: [] },
    selection: plan.selection && { ...plan.selection, values: [] },
  };
  async function write(): Promise<void> {
    const rolls = {
      program: await writePrograms(tx, cycleId, part),
      applicant: needsPeople
        ? await writeApplicants(tx, cycleId, plan.applicants, new Map())
        : NOBODY,
    };
    const lists = plan.lists.filter(({ side }) => looksAt[side]);
    await writeLists(tx, { cycleId, rolls, by: actor.name }, lists);
    await writeLinks(tx, cycleId, part, actor.name);
    await writeSelection(tx, { actor, cycleId, rolls, hasValues: () => true }, part);
    await requireOnlyLeftOver(tx, cycleId);
  }
  await tx.$executeRaw`SET LOCAL jit = off`;
  await tx.$executeRaw`SAVEPOINT rehearsal`;
  const refusal = await whyRefused(() => withoutNewFaults(tx, cycleId, write));
  const outcome = refusal ?? (await readSeatCounts(tx, cycleId));
  await tx.$executeRaw`ROLLBACK TO SAVEPOINT rehearsal`;
  return outcome;
}
