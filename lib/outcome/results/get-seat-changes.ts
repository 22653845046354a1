import { PRESENT_PLACES } from "@/lib/core/offers/present-places";
import { db } from "@/lib/platform/database";
import { readOwnRounds, type OwnRound, type ProgramRequest } from "./own-rounds";

export interface SeatChanges {
  /** Seats that the office added, with the extra ones that it gave by hand. */
  added: number;
  /** Whether its seats or its roster differ from the first result's. */
  hasChanged: boolean;
  /** It has seats in a later round whose places the reader cannot see. */
  omitsRound?: true;
}

async function readChanges({ program, round, disclosure }: OwnRound): Promise<SeatChanges> {
  if (disclosure.shows !== "where") return { added: 0, hasChanged: false };
  const [{ runId }, { code }] = [disclosure, program];
  const [{ added, hasChanged }] = await db.$queryRaw<SeatChanges[]>`
    SELECT count(*) FILTER (WHERE "byHand" = 'extra')::int + (
        SELECT coalesce(sum(seats), 0)::int FROM "Step" WHERE "runId" = ${runId} AND "programCode" = ${code}
      ) AS added,
      count(step) > 0 OR count(*) <> (
        SELECT count(*) FROM "Placement"
        WHERE ${round === 1} AND "runId" = ${runId} AND "programCode" = ${code}
      ) AS "hasChanged"
    FROM ${PRESENT_PLACES} s WHERE "runId" = ${runId} AND "programCode" = ${code}`;
  return { added, hasChanged: hasChanged || added > 0 };
}

/** What has happened to a program's own seats since the result, later rounds included. */
export async function getSeatChanges(request: ProgramRequest): Promise<SeatChanges> {
  const rounds = await readOwnRounds(request);
  const changes = await Promise.all(rounds.map(readChanges));
  const omitsRound = rounds.slice(1).some(({ disclosure }) => disclosure.shows !== "where");
  return {
    added: changes.reduce((sum, { added }) => sum + added, 0),
    hasChanged: changes.some(({ hasChanged }) => hasChanged),
    ...(omitsRound && { omitsRound }),
  };
}
