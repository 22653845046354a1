import type { Cycle, Wave } from "@/generated/prisma/client";
import type { DraftedStep, StepBulk, StepDraft } from "@/lib/clearing/steps/draft-step";
import { isOvertaken, STEP_TIMEOUT, storeStep } from "@/lib/clearing/steps/store-step";
import type { Actor } from "@/lib/core/actor";
import { administratorsOf, authorise } from "@/lib/core/authorise";
import { recordEvent } from "@/lib/core/events/record-event";
import { lockReleased, type ReleasedCycle } from "@/lib/core/offers/lock-released";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";
import { queueWaves } from "./queue-waves";
import type { WaveRequest } from "./start-wave";

export type WaveOutcome = "published" | "computing-again";

const GONE = "That wave is published or replaced. Reload the page.";

/** The caller holds the cycle alone. */
export async function publishOrRepeat(
  tx: Transaction,
  cycle: ReleasedCycle,
  { id, publishesItself }: Wave,
  drafted: DraftedStep,
  { actor, confirmedBy }: { actor: Actor | null; confirmedBy?: string },
): Promise<WaveOutcome> {
  const cycleId = cycle.id;
  await tx.wave.deleteMany({ where: { id } });
  if (await isOvertaken(tx, cycle.runId, drafted.draft)) {
    await tx.wave.create({ data: { cycleId, state: "queued", publishesItself, isRepeat: true } });
    return "computing-again";
  }
  await storeStep(tx, cycle, drafted, { madeBy: actor?.name, confirmedBy });
  const details = { step: drafted.draft.number, moved: drafted.draft.moves.length };
  await recordEvent(tx, { actor, cycleId, action: "wave.published", details });
  return "published";
}

/** Gives the other administrator who signed the wave off, if one has. */
export async function requireWaveApprover(
  tx: Transaction,
  cycle: Cycle,
  approvedById: string | null,
  actor: Actor,
): Promise<{ name: string } | null> {
  const approver = await tx.user.findFirst({
    where: {
      id: { equals: approvedById ?? "", not: actor.id },
      ...administratorsOf(cycle.id),
    },
  });
  if (cycle.secondApproval && !approver)
    throw new UserError("Another administrator must sign off this wave before you can publish it.");
  return approver;
}

/** Exactly the wave that was reviewed, or none: one that is overtaken comes back for review. */
export async function publishWave({ actor, cycleId, waveId }: WaveRequest): Promise<WaveOutcome> {
  authorise(actor, "change", cycleId);
  const outcome = await transaction(async (tx) => {
    const cycle = await lockReleased(tx, cycleId, "exclusive");
    const wave = await tx.wave.findFirst({ where: { id: waveId, cycleId, state: "ready" } });
    if (!wave?.bulk) throw new ConflictError(GONE);
    const approver = await requireWaveApprover(tx, cycle, wave.approvedById, actor);
    const drafted = {
      draft: wave.draft as unknown as StepDraft,
      bulk: JSON.parse(wave.bulk) as StepBulk,
    };
    return publishOrRepeat(tx, cycle, wave, drafted, { actor, confirmedBy: approver?.name });
  }, STEP_TIMEOUT);
  if (outcome === "computing-again") await queueWaves();
  return outcome;
}

export async function approveWave({ actor, cycleId, waveId }: WaveRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    await lockReleased(tx, cycleId, "shared");
    const { count } = await tx.wave.updateMany({
      where: { id: waveId, cycleId, state: "ready" },
      data: { approvedById: actor.id },
    });
    if (count === 0) throw new ConflictError(GONE);
    await recordEvent(tx, { actor, cycleId, action: "wave.approved", details: { waveId } });
  });
}
