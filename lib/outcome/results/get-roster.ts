import { staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { DISCLOSURE_COLUMNS, disclosureOf } from "@/lib/core/disclosure";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/** Not the placement's tier: a program never learns how an applicant ranked it. */
export interface RosterEntry {
  code: string;
  name: string;
  email: string | null;
}

/** Those placed at a program, or `null` until places are released. */
export async function getRoster(request: {
  actor: Actor;
  programId: string;
}): Promise<RosterEntry[] | null> {
  const { actor, programId } = request;
  const { code, cycle } = found(
    await db.program.findFirst({
      where: { id: programId, institution: staffedBy(actor) },
      select: { code: true, cycle: { select: { id: true, ...DISCLOSURE_COLUMNS } } },
    }),
  );
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") return null;
  return db.$queryRaw`
    SELECT a.code, a.name, a.email
    FROM "Placement" p
    JOIN "Applicant" a ON a."cycleId" = ${cycle.id} AND a.code = p."applicantCode"
    WHERE p."runId" = ${disclosure.runId} AND p."programCode" = ${code}
    ORDER BY a.name, a.code`;
}
