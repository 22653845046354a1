import type { Wave } from "@/generated/prisma/client";
import { draftStep, type DraftedStep } from "@/lib/clearing/steps/draft-step";
import { STEP_TIMEOUT } from "@/lib/clearing/steps/store-step";
import { recordEvent } from "@/lib/core/events/record-event";
import { lockReleased } from "@/lib/core/offers/lock-released";
import { db, transaction, type Prisma } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { withLease } from "@/lib/platform/lease";
import { publishOrRepeat } from "./publish-wave";
import { awaitingWorker } from "./queue-waves";

/** A wave that brings down every worker must not do so for ever. */
const MAX_ATTEMPTS = 20;

/** Matches the wave only while this worker's attempt is the live one. */
function heldBy({ id, attempt }: Wave): Prisma.WaveWhereInput {
  return { id, attempt, state: "running" };
}

function fail(wave: Wave, failure: string): Promise<void> {
  return transaction(async (tx) => {
    const { count } = await tx.wave.updateMany({
      where: heldBy(wave),
      data: { state: "failed", failure },
    });
    const event = { actor: null, cycleId: wave.cycleId, details: { waveId: wave.id } };
    if (count > 0) await recordEvent(tx, { ...event, action: "wave.failed" });
  });
}

async function finish(wave: Wave, drafted: DraftedStep): Promise<void> {
  if (!wave.publishesItself) {
    const draft = drafted.draft as unknown as Prisma.InputJsonObject;
    const data = { state: "ready", draft, bulk: JSON.stringify(drafted.bulk) } as const;
    await db.wave.updateMany({ where: heldBy(wave), data });
    return;
  }
  await transaction(async (tx) => {
    const cycle = await lockReleased(tx, wave.cycleId, "exclusive");
    const { count } = await tx.wave.deleteMany({ where: heldBy(wave) });
    if (count > 0) await publishOrRepeat(tx, cycle, wave, drafted, { actor: null });
  }, STEP_TIMEOUT);
}

/**
 * Safe to call any number of times, from any number of workers. If the worker stops or the
 * database fails, the wave falls silent and `queueWaves` hands it on.
 */
export async function executeWave(request: {
  waveId: string;
  signal?: AbortSignal;
}): Promise<void> {
  const [wave] = await db.wave.updateManyAndReturn({
    where: { id: request.waveId, ...awaitingWorker() },
    data: { state: "running", attempt: { increment: 1 }, touchedAt: new Date() },
  });
  if (!wave) return;
  if (wave.attempt > MAX_ATTEMPTS)
    return fail(
      wave,
      `Workers stopped during this wave ${MAX_ATTEMPTS} times. Check their memory and their logs.`,
    );
  const touch = (): Promise<{ count: number }> =>
    db.wave.updateMany({ where: heldBy(wave), data: { touchedAt: new Date() } });
  await withLease({ touch, stopping: request.signal }, async (signal) => {
    try {
      await finish(wave, await draftStep(wave.cycleId, { kind: "wave", changes: {} }, signal));
    } catch (error) {
      if (signal.aborted || (await db.wave.count({ where: heldBy(wave) })) === 0) return;
      // The engine would refuse again. Anything else may pass.
      if (!(error instanceof UserError) || error.status !== 400) throw error;
      await fail(wave, error.message);
    }
  });
}
