import type { Placement } from "@/generated/prisma/client";
import { pairName, programsIn } from "@/lib/market/couples/pairs";
import { readNames } from "@/lib/market/participants/read-names";
import type { Couple } from "@/lib/matching/market";
import { db } from "@/lib/platform/database";

export interface PairExplanation {
  /** In the order of the programs in each pair. */
  members: { name: string; program: string | null }[];
  /** Of their pair on the joint list, or `null` when neither is placed. */
  tier: number | null;
  /** The tiers above the result. */
  better: string[][];
}

/** A member's programs in the tiers above the result, each where it first appears, then their place. */
export function ownSideOf(
  { members, ranking }: Couple,
  { applicantCode, programCode }: Placement,
  tiersAbove: number,
): string[][] {
  const side = members.indexOf(applicantCode);
  const seen = new Set([programCode]);
  const above = ranking.slice(0, tiersAbove).map((pairs) => {
    const codes = programsIn([pairs], side).filter((code) => !seen.has(code));
    for (const code of codes) seen.add(code);
    return codes;
  });
  return programCode === null ? above : [...above, [programCode]];
}

export async function explainPair(
  cycleId: string,
  runId: string,
  { members, ranking }: Couple,
): Promise<PairExplanation> {
  const placements = await db.placement.findMany({
    where: { runId, applicantCode: { in: [...members] } },
  });
  const places = members.map(
    (code) => placements.find(({ applicantCode }) => applicantCode === code)?.programCode ?? null,
  );
  const tier = placements.find((placement) => placement.tier !== null)?.tier ?? null;
  const programs = await readNames(db, cycleId, "programs", programsIn(ranking));
  const people = await readNames(db, cycleId, "applicants", members);
  return {
    members: places.map((place, side) => ({
      name: people.get(members[side]) ?? members[side],
      program: place && (programs.get(place) ?? place),
    })),
    tier,
    better: ranking
      .slice(0, tier === null ? undefined : tier - 1)
      .map((pairs) => pairs.map((pair) => pairName(pair, programs))),
  };
}
