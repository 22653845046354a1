import { z } from "zod";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { laterRounds } from "@/lib/core/cycles/later-rounds";
import { recordEvent } from "@/lib/core/events/record-event";
import { PRESENT_PLACES } from "@/lib/core/offers/present-places";
import { readStationery } from "@/lib/core/texts/stored-texts";
import type { Stationery } from "@/lib/core/texts/texts";
import { LETTERS_AT_ONCE, type Letter } from "@/lib/outcome/letters/letter";
import { placedLaterIn, readLetters } from "@/lib/outcome/letters/read-letters";
import { db, Prisma, transaction } from "@/lib/platform/database";
import { rowId } from "@/lib/platform/fields";
import { releasedRun } from "../desk/released-run";

const { sql } = Prisma;

/** Read from the address bar, so nonsense falls back to the first batch of everyone. */
export const batchQuery = z.object({
  who: z.enum(["everyone", "placed", "unplaced"]).catch("everyone"),
  /** The number of the first letter. */
  from: z.coerce.number().int().min(1).max(100_000_000).catch(1),
  /** Instead, the last applicant of the batch before: numbers shift when places change in between. */
  after: rowId.optional().catch(undefined),
});
export type BatchQuery = z.infer<typeof batchQuery>;

export interface LetterBatch {
  letters: Letter[];
  stationery: Stationery;
  from: number;
  total: number;
  /** The `after` of the next batch, if there is one. */
  next?: string;
}

function conditionOn(who: BatchQuery["who"], runIds: string[]): Prisma.Sql {
  // As on their own page, silence past a deadline counts before a worker has recorded it.
  const holdsPlace = sql`EXISTS (
    SELECT FROM ${PRESENT_PLACES} s
    WHERE s."runId" IN (${Prisma.join(runIds)})
      AND s."applicantCode" = a.code AND s."programCode" IS NOT NULL
      AND (s."ifSilent" = 'decline' AND s."answerBy" <= ${new Date()}) IS NOT TRUE)`;
  return { everyone: sql`true`, placed: holdsPlace, unplaced: sql`NOT ${holdsPlace}` }[who];
}

interface Found {
  total: number;
  skipped: number;
  /** One more than a batch, if there is another. */
  people: { id: string; name: string; code: string }[];
}

/**
 * Places are joined once, for both the count and the batch: with a limit in sight, PostgreSQL would
 * look each person's up by itself. Numbering people by the index of names spares comparing any.
 */
async function findBatch(cycleId: string, runIds: string[], query: BatchQuery): Promise<Found> {
  const { who, from, after = null } = query;
  const [{ total, skipped, codes }] = await db.$queryRaw<
    (Omit<Found, "people"> & { codes: string[] })[]
  >`
    WITH a AS MATERIALIZED (
      SELECT code, "withdrawnAt", row_number() OVER (ORDER BY name, code) AS position
      FROM "Applicant" WHERE "cycleId" = ${cycleId}
    ), wanted AS MATERIALIZED (
      SELECT code, position FROM a WHERE "withdrawnAt" IS NULL AND ${conditionOn(who, runIds)}
    )
    SELECT total, skipped, ARRAY(
      SELECT code FROM wanted ORDER BY position OFFSET skipped LIMIT ${LETTERS_AT_ONCE + 1}) AS codes
    FROM (
      SELECT count(*)::int AS total, ${
        after
          ? sql`count(*) FILTER (WHERE position <= (SELECT position FROM a WHERE code = (
              SELECT code FROM "Applicant" WHERE "cycleId" = ${cycleId} AND id = ${after})))`
          : sql`${from - 1}`
      }::int AS skipped
      FROM wanted
    ) counted`;
  const people = await db.$queryRaw<Found["people"]>`
    SELECT id, name, code FROM "Applicant"
    WHERE "cycleId" = ${cycleId} AND code = ANY(${codes}::text[]) ORDER BY name, code`;
  return { total, skipped, people };
}

/** A batch of letters in order of name, with places as they are now. The withdrawn get none. */
export async function printLetters(
  request: CycleRequest & { query: BatchQuery },
): Promise<LetterBatch> {
  const { actor, cycleId, query } = request;
  const { runId } = await releasedRun(request);
  const { who } = query;
  const later = (await laterRounds(db, cycleId)).flatMap((round) => round.publishedRunId ?? []);
  const { total, skipped, people } = await findBatch(cycleId, [runId, ...later], query);
  const batch = people.slice(0, LETTERS_AT_ONCE);
  // Someone may have answered since the batch was chosen.
  const letters = (await readLetters(cycleId, batch)).filter(
    (letter) =>
      who === "everyone" || who === (placedLaterIn(letter) ? "placed" : letter.placement.status),
  );
  const from = skipped + 1;
  if (letters.length > 0) {
    const details = { who, from, count: letters.length };
    await transaction((tx) =>
      recordEvent(tx, { actor, cycleId, action: "letters.printed", details }),
    );
  }
  const next = people.length > batch.length ? batch.at(-1)?.id : undefined;
  return { letters, stationery: await readStationery(db, cycleId), from, total, next };
}
