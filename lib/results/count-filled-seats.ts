import type { Actor } from "@/lib/accounts/actor";
import { staffedBy } from "@/lib/participants/access";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { DISCLOSURE_COLUMNS, disclosureOf } from "./disclosure";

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
