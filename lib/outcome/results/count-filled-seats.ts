import { staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { DISCLOSURE_COLUMNS, disclosureOf } from "@/lib/core/disclosure";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/** How many were placed at a program, or `null` before publication. */
export async function countFilledSeats(request: {
  actor: Actor;
  programId: string;
}): Promise<number | null> {
  const { code, cycle } = found(
    await db.program.findFirst({
      where: { id: request.programId, institution: staffedBy(request.actor) },
      select: { code: true, cycle: { select: DISCLOSURE_COLUMNS } },
    }),
  );
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows === "nothing") return null;
  return db.placement.count({ where: { runId: disclosure.runId, programCode: code } });
}
