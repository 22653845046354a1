import { staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { DISCLOSURE_COLUMNS, disclosureOf } from "@/lib/core/disclosure";
import { PRESENT_PLACES } from "@/lib/core/offers/present-places";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface SeatChanges {
  /** Seats that the office added, with the extra ones that it gave by hand. */
  added: number;
  /** Whether its seats or its roster differ from the first result's. */
  hasChanged: boolean;
}

/** What has happened to a program's own seats since the result. */
export async function getSeatChanges(request: {
  actor: Actor;
  programId: string;
}): Promise<SeatChanges> {
  const { code, cycle } = found(
    await db.program.findFirst({
      where: { id: request.programId, institution: staffedBy(request.actor) },
      select: { code: true, cycle: { select: DISCLOSURE_COLUMNS } },
    }),
  );
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") return { added: 0, hasChanged: false };
  const { runId } = disclosure;
  const [{ added, hasChanged }] = await db.$queryRaw<SeatChanges[]>`
    SELECT count(*) FILTER (WHERE "byHand" = 'extra')::int + (
        SELECT coalesce(sum(seats), 0)::int FROM "Step" WHERE "runId" = ${runId} AND "programCode" = ${code}
      ) AS added,
      count(step) > 0 OR count(*) <> (
        SELECT count(*) FROM "Placement" WHERE "runId" = ${runId} AND "programCode" = ${code}
      ) AS "hasChanged"
    FROM ${PRESENT_PLACES} s WHERE "runId" = ${runId} AND "programCode" = ${code}`;
  return { added, hasChanged: hasChanged || added > 0 };
}
