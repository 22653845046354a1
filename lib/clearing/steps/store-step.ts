import type { Step } from "@/generated/prisma/client";
import { storeLines } from "@/lib/clearing/offers/store-lines";
import type { ReleasedCycle } from "@/lib/core/offers/lock-released";
import { holdPresentPlaces, PRESENT_PLACES } from "@/lib/core/offers/present-places";
import type { Transaction } from "@/lib/platform/database";
import { readLastStep, type DraftedStep, type StepBulk, type StepDraft } from "./draft-step";
import { mailMoves } from "./mail-moves";

/** Long enough to store and announce a national wave. */
export const STEP_TIMEOUT = { timeoutMs: 5 * 60_000 };

/**
 * Whether a draft must be computed again: another step came first, or someone whom it moves has
 * answered or run out of time. Anyone else's answer is for the next step.
 */
export async function isOvertaken(
  tx: Transaction,
  runId: string,
  draft: StepDraft,
): Promise<boolean> {
  if ((await readLastStep(tx, runId)).number !== draft.number - 1) return true;
  const moved = draft.moves.map(({ applicant }) => applicant);
  const [{ hasAnswered }] = await tx.$queryRaw<{ hasAnswered: boolean }[]>`
    SELECT EXISTS (
      SELECT FROM "Answer" WHERE "runId" = ${runId} AND id > ${draft.answersThrough}
        AND "applicantCode" = ANY(${moved}::text[])
    ) OR EXISTS (
      SELECT FROM ${PRESENT_PLACES} s WHERE "runId" = ${runId} AND "answerBy" <= ${new Date()}
        AND "applicantCode" = ANY(${moved}::text[])
    ) AS "hasAnswered"`;
  return hasAnswered;
}

/** A wave can change the kind of seat under someone whom it does not move. */
async function storeReserved(tx: Transaction, runId: string, bulk: StepBulk): Promise<void> {
  if (!bulk.reservedSeats) return;
  const changed = await tx.$queryRaw<{ code: string; trait: string | null }[]>`
    SELECT s."applicantCode" AS code, r.trait FROM ${PRESENT_PLACES} s
    LEFT JOIN json_to_recordset(${JSON.stringify(bulk.reservedSeats)}::json)
      AS r (applicant text, trait text) ON r.applicant = s."applicantCode"
    WHERE s."runId" = ${runId} AND s."programCode" IS NOT NULL AND s."byHand" IS NULL
      AND s."reservedFor" IS DISTINCT FROM r.trait`;
  await holdPresentPlaces(
    tx,
    runId,
    changed.map(({ code }) => code),
  );
  await tx.$executeRaw`
    UPDATE "PresentPlace" SET "reservedFor" = r.trait
    FROM json_to_recordset(${JSON.stringify(changed)}::json) AS r (code text, trait text)
    WHERE "runId" = ${runId} AND "applicantCode" = r.code`;
}

/** The only way that a place changes, but for a decline. The caller holds the cycle alone. */
export async function storeStep(
  tx: Transaction,
  cycle: ReleasedCycle,
  { draft, bulk }: DraftedStep,
  about: Partial<Pick<Step, "reason" | "madeBy" | "confirmedBy">>,
): Promise<void> {
  const { runId } = cycle;
  const { kind, number, answersThrough, moves } = draft;
  const [added] = bulk.changes.addedSeats ?? [];
  const [byHand] = bulk.changes.placedByHand ?? [];
  const at = new Date();
  // The planner's statistics know nothing of rows added in this transaction, and would loop.
  if (moves.length > 100) await tx.$executeRaw`SET LOCAL enable_nestloop = off`;
  await tx.step.createMany({
    data: {
      ...{ runId, number, kind, answersThrough, at, ...about },
      changes: JSON.stringify(bulk.changes),
      digest: bulk.proof.digest,
      link: bulk.proof.link,
      wave: kind === "wave" ? (await tx.step.count({ where: { runId, kind } })) + 1 : null,
      programCode: added?.program,
      seats: added?.seats,
    },
  });
  await tx.$executeRaw`
    INSERT INTO "LatestAllocation" VALUES (${runId}, ${bulk.after}, decode(${bulk.proof.tree}, 'hex'))
    ON CONFLICT ("runId") DO UPDATE SET allocation = excluded.allocation, tree = excluded.tree`;
  await storeLines(tx, runId, bulk.lines);
  await holdPresentPlaces(
    tx,
    runId,
    moves.map(({ applicant }) => applicant),
  );
  await tx.$executeRaw`
    WITH moved AS (
      INSERT INTO "StepMove" ("runId", number, "applicantCode", "fromCode", "toCode", tier)
      SELECT ${runId}, ${number}::int, * FROM json_to_recordset(${JSON.stringify(moves)}::json)
        AS move (applicant text, "from" text, "to" text, tier int)
      RETURNING *
    )
    UPDATE "PresentPlace" s SET "programCode" = m."toCode", tier = m.tier, answer = NULL,
      "reservedFor" = ${byHand?.trait ?? null}, "byHand" = ${byHand?.seat ?? null}::"HandSeat",
      "hasLeftLists" = s."hasLeftLists" OR ${kind === "placement"},
      "isReleased" = ${kind === "release"}, step = m.number, "movedAt" = ${at}
    FROM moved m WHERE s."runId" = ${runId} AND s."applicantCode" = m."applicantCode"`;
  await storeReserved(tx, runId, bulk);
  await tx.cycle.update({ where: { id: cycle.id }, data: { silenceDueAt: at } });
  await mailMoves(tx, cycle, draft, at);
}
