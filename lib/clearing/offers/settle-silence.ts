import { hasPassed } from "@/lib/core/cycles/schedule";
import { lockReleased } from "@/lib/core/offers/lock-released";
import {
  holdPresentPlaces,
  PRESENT_PLACES,
  readPresentPlaces,
} from "@/lib/core/offers/present-places";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { storeAnswers } from "./store-answers";

const BATCH = 5000;
/** A sweep must end soon, for a worker that is told to stop. */
const TURN_MS = 2000;

/** Tells whether more may be left. */
async function settleBatch(tx: Transaction, cycleId: string): Promise<boolean> {
  const cycle = await lockReleased(tx, cycleId, "shared");
  const { runId } = cycle;
  const overdue = await tx.$queryRaw<{ applicantCode: string }[]>`
    SELECT "applicantCode" FROM ${PRESENT_PLACES} s
    WHERE "runId" = ${runId} AND "answerBy" <= ${new Date()} LIMIT ${BATCH}`;
  if (overdue.length === 0) {
    await tx.$executeRaw`
      UPDATE "Cycle" SET "silenceDueAt" = (
        SELECT min("answerBy") FROM ${PRESENT_PLACES} s WHERE "runId" = ${runId})
      WHERE id = ${cycleId}`;
    return false;
  }
  const codes = overdue.map(({ applicantCode }) => applicantCode);
  await holdPresentPlaces(tx, runId, codes);
  const answers = (await readPresentPlaces(tx, runId, codes)).flatMap((place) =>
    place.ifSilent && hasPassed(place.answerBy) ? { ...place, answer: place.ifSilent } : [],
  );
  await storeAnswers(tx, cycle, answers, { source: "silence" });
  return true;
}

/** Records what silence means for everyone whose deadline has passed. */
export async function settleSilence(cycleId: string, until = Infinity): Promise<void> {
  while ((await transaction((tx) => settleBatch(tx, cycleId))) && Date.now() < until);
}

export async function settleSilences(): Promise<void> {
  const due = await db.cycle.findMany({
    where: {
      state: "published",
      hasOffers: true,
      silenceDueAt: { lte: new Date() },
      OR: [{ twoStageRelease: false }, { placesReleasedAt: { not: null } }],
    },
    select: { id: true },
  });
  for (const { id } of due) await settleSilence(id, Date.now() + TURN_MS);
}
