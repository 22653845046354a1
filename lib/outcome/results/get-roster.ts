import { readFields } from "@/lib/core/fields/read-fields";
import { PRESENT_PLACES } from "@/lib/core/offers/present-places";
import { NO_RESERVES, traitFor, traitsOf, type ReserveRule } from "@/lib/core/seats/reserves";
import { db } from "@/lib/platform/database";
import { readOwnRounds, type OwnRound, type ProgramRequest } from "./own-rounds";

/** Not the placement's tier: a program never learns how an applicant ranked it. */
export interface RosterEntry {
  code: string;
  name: string;
  email: string | null;
  /** What their seat is reserved for. Absent unless staff see every trait that the program reserves for. */
  reservedFor?: string | null;
  /** Absent for a binding place. It must not tell someone who waits from someone yet to answer. */
  status?: "accepted" | "not final" | "exception" | "exception, accepted";
  /** Absent unless a later round placed someone on the roster. */
  round?: number;
}

async function readEntries({ program, cycle, disclosure }: OwnRound): Promise<RosterEntry[]> {
  if (disclosure.shows !== "where") return [];
  const { code, reserves } = program;
  const rows = await db.$queryRaw<RosterEntry[]>`
    SELECT a.code, a.name, a.email, p."reservedFor", CASE
        WHEN p."byHand" IS NOT NULL AND p.answer = 'accept' THEN 'exception, accepted'
        WHEN p."byHand" IS NOT NULL THEN 'exception'
        WHEN p.status IN ('offered', 'waiting') THEN 'not final'
        WHEN ${cycle.hasOffers} THEN 'accepted'
      END AS status
    FROM ${PRESENT_PLACES} p
    JOIN "Applicant" a ON a."cycleId" = ${cycle.id} AND a.code = p."applicantCode"
    WHERE p."runId" = ${disclosure.runId} AND p."programCode" = ${code}
    ORDER BY a.name, a.code`;
  const { quotas } = (reserves ?? cycle.reserves ?? NO_RESERVES) as ReserveRule;
  const traits = quotas.length > 0 ? traitsOf(await readFields(db, cycle.id)) : [];
  // Who is not on the seats of one trait can show who is on those of another.
  const isShown =
    quotas.length > 0 && quotas.every((quota) => traitFor(quota, traits)?.seenByPrograms);
  return rows.map(({ reservedFor, status, ...entry }) => ({
    ...entry,
    ...(status && { status }),
    ...(isShown && { reservedFor: traits.find(({ name }) => name === reservedFor)?.label ?? null }),
  }));
}

/** Those who hold a place at a program now, round by round, or `null` until places are released. */
export async function getRoster(request: ProgramRequest): Promise<RosterEntry[] | null> {
  const rounds = await readOwnRounds(request);
  if (rounds[0].disclosure.shows !== "where") return null;
  const entries = await Promise.all(rounds.map(readEntries));
  if (entries.slice(1).flat().length === 0) return entries[0];
  return rounds.flatMap(({ round }, at) => entries[at].map((entry) => ({ ...entry, round })));
}
