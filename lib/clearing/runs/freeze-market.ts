import { deriveLists } from "@/lib/market/choice/derive-lists";
import { pairRankingOf } from "@/lib/market/couples/pairs";
import { deriveRules } from "@/lib/market/seats/derive-rules";
import { withEveryField } from "@/lib/matching/every-field";
import type { Applicant, Location, Market, Program } from "@/lib/matching/market";
import { readAll } from "@/lib/platform/bulk";
import { Prisma, type Transaction } from "@/lib/platform/database";

interface MemberRow {
  id: string;
  latitude: number | null;
  longitude: number | null;
  ranking: string[][];
}

function locationOf({ latitude, longitude }: MemberRow): Location | undefined {
  return latitude === null || longitude === null ? undefined : { latitude, longitude };
}

/**
 * The market that the submitted lists and the rules make. Whoever submitted nothing ranks nobody. Those who
 * withdrew stay in it, with no list or no seats, so that others' lists enter exactly as submitted.
 */
export async function freezeMarket(tx: Transaction, cycleId: string): Promise<Market> {
  const applicants = await readAll<MemberRow>(
    tx,
    Prisma.sql`
    SELECT a.code AS id, a.latitude, a.longitude,
      coalesce(CASE WHEN a."withdrawnAt" IS NULL THEN l.submitted END, '[]') AS ranking
    FROM "Applicant" a LEFT JOIN "RankingList" l ON l."applicantId" = a.id
    WHERE a."cycleId" = ${cycleId} ORDER BY a.code COLLATE "C"`,
  );
  const programs = await tx.$queryRaw<
    (MemberRow & { capacity: number; revertsTo: string | null })[]
  >`
    SELECT p.code AS id, p.latitude, p.longitude, coalesce(l.submitted, '[]') AS ranking,
      CASE WHEN p."withdrawnAt" IS NULL THEN p.capacity ELSE 0 END AS capacity,
      (SELECT r.code FROM "Program" r WHERE r.id = p."revertsToId"
        AND r."withdrawnAt" IS NULL AND p."withdrawnAt" IS NULL) AS "revertsTo"
    FROM "Program" p LEFT JOIN "RankingList" l ON l."programId" = p.id
    WHERE p."cycleId" = ${cycleId} ORDER BY p.code COLLATE "C"`;
  const couples = await tx.$queryRaw<{ members: [string, string]; submitted: unknown }[]>`
    SELECT json_build_array(a.code, b.code) AS members, c.submitted
    FROM "Couple" c JOIN "Applicant" a ON a.id = "firstId" JOIN "Applicant" b ON b.id = "secondId"
    WHERE c."cycleId" = ${cycleId} AND c.counts
    ORDER BY a.code COLLATE "C"`;
  const derived = await deriveLists(tx, cycleId);
  const lists = new Map(programs.map(({ id, ranking }) => [id, derived.get(id) ?? ranking]));
  const listOf = (code: string): string[][] => lists.get(code) ?? [];
  const rules = await deriveRules(tx, cycleId, listOf);
  // Names stay out, so that they can be corrected and erased without touching a snapshot.
  return withEveryField<Market>({
    applicants: applicants.map((row) =>
      withEveryField<Applicant>({
        id: row.id,
        name: undefined,
        ranking: row.ranking,
        location: locationOf(row),
        traits: rules.traits.get(row.id),
      }),
    ),
    programs: programs.map((row) =>
      withEveryField<Program>({
        id: row.id,
        name: undefined,
        capacity: row.capacity,
        ranking: listOf(row.id),
        location: locationOf(row),
        revertsTo: row.revertsTo ?? undefined,
        reserves: rules.programs.get(row.id)?.reserves,
        lastTie: rules.programs.get(row.id)?.lastTie,
        minimum: rules.programs.get(row.id)?.minimum,
      }),
    ),
    couples:
      couples.length > 0
        ? couples.map(({ members, submitted }) => ({ members, ranking: pairRankingOf(submitted) }))
        : undefined,
    groups: rules.groups.length > 0 ? rules.groups : undefined,
  });
}
