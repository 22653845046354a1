import type { Cycle } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/platform/database";
import { disclosureOf, type DISCLOSURE_COLUMNS } from "../disclosure";

interface SeatsSince {
  code: string;
  /** By the office, between waves. */
  added: number;
  /** For its staff alone: extra seats given by hand, and those that reversions brought or took. */
  other: number;
}

/** By code, the seats that these programs have gained. Empty until places are released. */
export async function readSeatsSince(
  tx: Transaction,
  cycle: Pick<Cycle, keyof typeof DISCLOSURE_COLUMNS>,
  codes: readonly string[],
): Promise<Map<string, SeatsSince>> {
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") return new Map();
  const { runId } = disclosure;
  const rows = await tx.$queryRaw<SeatsSince[]>`
    SELECT code, sum(added)::int AS added, sum(other)::int AS other FROM (
      SELECT "programCode" AS code, coalesce(seats, 0) AS added, 0 AS other
      FROM "Step" WHERE "runId" = ${runId}
      UNION ALL
      SELECT "programCode", 0, 1 FROM "PresentPlace" WHERE "runId" = ${runId} AND "byHand" = 'extra'
      UNION ALL SELECT "toCode", 0, seats FROM "SeatMove" WHERE "runId" = ${runId}
      UNION ALL SELECT "fromCode", 0, -seats FROM "SeatMove" WHERE "runId" = ${runId}
    ) changes WHERE code = ANY(${codes}::text[]) GROUP BY code`;
  return new Map(rows.map((row) => [row.code, row]));
}
