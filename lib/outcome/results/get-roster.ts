import { staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { DISCLOSURE_COLUMNS, disclosureOf } from "@/lib/core/disclosure";
import { readFields } from "@/lib/core/fields/read-fields";
import { NO_RESERVES, traitFor, traitsOf, type ReserveRule } from "@/lib/core/seats/reserves";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/** Not the placement's tier: a program never learns how an applicant ranked it. */
export interface RosterEntry {
  code: string;
  name: string;
  email: string | null;
  /** What their seat is reserved for. Absent unless staff see every trait that the program reserves for. */
  reservedFor?: string | null;
}

/** Those placed at a program, or `null` until places are released. */
export async function getRoster(request: {
  actor: Actor;
  programId: string;
}): Promise<RosterEntry[] | null> {
  const { actor, programId } = request;
  const { code, reserves, cycle } = found(
    await db.program.findFirst({
      where: { id: programId, institution: staffedBy(actor) },
      select: {
        code: true,
        reserves: true,
        cycle: { select: { id: true, reserves: true, ...DISCLOSURE_COLUMNS } },
      },
    }),
  );
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") return null;
  const rows = await db.$queryRaw<RosterEntry[]>`
    SELECT a.code, a.name, a.email, p."reservedFor"
    FROM "Placement" p
    JOIN "Applicant" a ON a."cycleId" = ${cycle.id} AND a.code = p."applicantCode"
    WHERE p."runId" = ${disclosure.runId} AND p."programCode" = ${code}
    ORDER BY a.name, a.code`;
  const { quotas } = (reserves ?? cycle.reserves ?? NO_RESERVES) as ReserveRule;
  const traits = quotas.length > 0 ? traitsOf(await readFields(db, cycle.id)) : [];
  // Who is not on the seats of one trait can show who is on those of another.
  const isShown =
    quotas.length > 0 && quotas.every((quota) => traitFor(quota, traits)?.seenByPrograms);
  return rows.map(({ reservedFor, ...entry }) => ({
    ...entry,
    ...(isShown && { reservedFor: traits.find(({ name }) => name === reservedFor)?.label ?? null }),
  }));
}
