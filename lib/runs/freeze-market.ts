import type { Location, Market } from "@/lib/matching/market";
import type { Transaction } from "@/lib/platform/database";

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
 * The market that the submitted lists make. Whoever submitted nothing ranks nobody. Those who
 * withdrew stay in it, with no list or no seats, so that others' lists enter exactly as submitted.
 */
export async function freezeMarket(tx: Transaction, cycleId: string): Promise<Market> {
  const applicants = await tx.$queryRaw<MemberRow[]>`
    SELECT a.code AS id, a.latitude, a.longitude,
      coalesce(CASE WHEN a."withdrawnAt" IS NULL THEN l.submitted END, '[]') AS ranking
    FROM "Applicant" a LEFT JOIN "RankingList" l ON l."applicantId" = a.id
    WHERE a."cycleId" = ${cycleId} ORDER BY a.code COLLATE "C"`;
  const programs = await tx.$queryRaw<(MemberRow & { capacity: number })[]>`
    SELECT p.code AS id, p.latitude, p.longitude, coalesce(l.submitted, '[]') AS ranking,
      CASE WHEN p."withdrawnAt" IS NULL THEN p.capacity ELSE 0 END AS capacity
    FROM "Program" p LEFT JOIN "RankingList" l ON l."programId" = p.id
    WHERE p."cycleId" = ${cycleId} ORDER BY p.code COLLATE "C"`;
  return {
    applicants: applicants.map((row) => ({
      id: row.id,
      ranking: row.ranking,
      location: locationOf(row),
    })),
    programs: programs.map((row) => ({
      id: row.id,
      capacity: row.capacity,
      ranking: row.ranking,
      location: locationOf(row),
    })),
  };
}
