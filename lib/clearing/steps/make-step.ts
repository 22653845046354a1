import { lockReleased, type ReleasedCycle } from "@/lib/core/offers/lock-released";
import type { StepInput } from "@/lib/matching/refill/take-step";
import { transaction, type Transaction } from "@/lib/platform/database";
import { BusyError, UserError } from "@/lib/platform/errors";
import { draftStep, type DraftedStep } from "./draft-step";
import { isOvertaken, STEP_TIMEOUT } from "./store-step";

const TRIES = 3;

/**
 * A step that an administrator waits for. `check` runs before it is computed, for a quick refusal,
 * and again with `finish`, which holds the cycle alone.
 */
export async function makeStep(
  cycleId: string,
  step: StepInput,
  check: (tx: Transaction, cycle: ReleasedCycle) => Promise<void>,
  finish: (tx: Transaction, cycle: ReleasedCycle, drafted: DraftedStep) => Promise<void>,
): Promise<void> {
  for (let tried = 0; tried < TRIES; tried++) {
    await transaction(async (tx) => check(tx, await lockReleased(tx, cycleId, "shared")));
    const drafted = await draftStep(cycleId, step);
    const isDone = await transaction(async (tx) => {
      const cycle = await lockReleased(tx, cycleId, "exclusive");
      await check(tx, cycle);
      if (await isOvertaken(tx, cycle.runId, drafted.draft)) return false;
      await finish(tx, cycle, drafted);
      return true;
    }, STEP_TIMEOUT);
    if (isDone) return;
  }
  throw new BusyError();
}

export async function requireRunningProgram(
  tx: Transaction,
  { id: cycleId, runId }: Pick<ReleasedCycle, "id" | "runId">,
  programCode: string,
): Promise<void> {
  const program = await tx.program.findFirst({
    where: { cycleId, code: programCode, withdrawnAt: null },
  });
  if (!program)
    throw new UserError(`Nothing with the id “${programCode}” is taking part.`, "programCode");
  if (await tx.programOutcome.count({ where: { runId, programCode, closed: true } }))
    throw new UserError(`“${program.name}” closed for want of people.`, "programCode");
}
