import { pairName } from "@/lib/couples/pairs";
import type { Couple } from "@/lib/matching/market";
import { readNames } from "@/lib/participants/read-names";
import { db } from "@/lib/platform/database";

export interface PairExplanation {
  /** In the order of the programs in each pair. */
  members: string[];
  /** `null` when neither is placed. */
  placed: { name: string; tier: number } | null;
  /** The tiers above the result. */
  better: string[][];
}

export async function explainPair(
  cycleId: string,
  runId: string,
  { members, ranking }: Couple,
): Promise<PairExplanation> {
  const placements = await db.placement.findMany({
    where: { runId, applicantCode: { in: [...members] } },
  });
  const [first, second] = members.map(
    (code) => placements.find(({ applicantCode }) => applicantCode === code)?.programCode ?? null,
  );
  const tier = placements.find((placement) => placement.tier !== null)?.tier ?? null;
  const codes = new Set(ranking.flat(2).filter((code) => code !== null));
  const programs = await readNames(db, cycleId, "programs", [...codes]);
  const people = await readNames(db, cycleId, "applicants", members);
  return {
    members: members.map((code) => people.get(code) ?? code),
    placed: tier === null ? null : { name: pairName([first, second], programs), tier },
    better: ranking
      .slice(0, tier === null ? undefined : tier - 1)
      .map((pairs) => pairs.map((pair) => pairName(pair, programs))),
  };
}
