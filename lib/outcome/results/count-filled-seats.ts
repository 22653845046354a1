import { staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { DISCLOSURE_COLUMNS, disclosureOf } from "@/lib/core/disclosure";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/**
 * How many of its own seats a program filled, or `null` before publication. A count above them
 * would show that seats were passed to it, and so that another program did not fill.
 */
export async function countFilledSeats(request: {
  actor: Actor;
  programId: string;
}): Promise<number | null> {
  const { code, capacity, cycle } = found(
    await db.program.findFirst({
      where: { id: request.programId, institution: staffedBy(request.actor) },
      select: { code: true, capacity: true, cycle: { select: DISCLOSURE_COLUMNS } },
    }),
  );
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows === "nothing") return null;
  const where = { runId: disclosure.runId, programCode: code };
  return Math.min(capacity, await db.placement.count({ where }));
}
