import type { CycleRules } from "@/lib/core/cycles/cycle-settings";
import { brokenRule } from "@/lib/market/rankings/list-rules";
import type { ProgramPair, Ranking } from "@/lib/matching/market";
import { countOf } from "@/lib/matching/counts";

/** The most pairs that a joint list may rank. */
export const MAX_PAIRS = 5000;

/** The editor pairs up at most this many programs of each member. */
export const MAX_PROGRAMS_PAIRED = 100;

export function pairId(pair: ProgramPair): string {
  return JSON.stringify(pair);
}

export function pairOf(id: string): ProgramPair {
  return JSON.parse(id) as ProgramPair;
}

export function pairRankingOf(stored: unknown): ProgramPair[][] {
  return ((stored ?? []) as string[][]).map((tier) => tier.map(pairOf));
}

/** Each once: the programs of both members, or of the one on that side. */
export function programsIn(ranking: Ranking<ProgramPair>, side?: number): string[] {
  const codes = ranking.flat().flatMap((pair) => (side === undefined ? pair : [pair[side]]));
  return [...new Set(codes)].filter((code) => code !== null);
}

/** Why a joint list cannot be submitted, if it cannot. Each member is held to an own list's length. */
export function brokenJointRule(
  ranking: Ranking<ProgramPair>,
  cycle: Pick<CycleRules, "applicantTies" | "applicantListLimit">,
): string | null {
  const limit = cycle.applicantListLimit ?? Infinity;
  const longest = Math.max(programsIn(ranking, 0).length, programsIn(ranking, 1).length);
  if (longest > limit) {
    return `The pairs may name at most ${countOf(limit, "program")} for each member, and name ${longest} for one.`;
  }
  const tiers = ranking.map((pairs) => ({ members: pairs.map(pairId) }));
  return brokenRule(tiers, { allowTies: cycle.applicantTies, maxRanked: MAX_PAIRS });
}

export function pairName(pair: ProgramPair, names: ReadonlyMap<string, string>): string {
  return pair.map((code) => (code === null ? "Unplaced" : (names.get(code) ?? code))).join(" + ");
}

/**
 * Pairs in order of the sum of the two tiers, and between equal sums the more even first. Those
 * that leave one member unplaced come after all that place both.
 */
export function draftPairs(
  [first, second]: readonly [Ranking, Ranking],
  { withUnplaced, allowTies }: { withUnplaced: boolean; allowTies: boolean },
): string[][] {
  const [firsts, seconds] = [first, second].map((ranking) =>
    ranking
      .flatMap((codes, tier) => codes.map((code) => ({ code, tier })))
      .slice(0, MAX_PROGRAMS_PAIRED),
  );
  const scored = firsts.flatMap((a) =>
    seconds.map((b) => ({
      id: pairId([a.code, b.code]),
      key: [0, a.tier + b.tier, Math.abs(a.tier - b.tier)],
    })),
  );
  const alone = withUnplaced
    ? [
        ...firsts.map(({ code, tier }) => ({ id: pairId([code, null]), key: [1, tier, 0] })),
        ...seconds.map(({ code, tier }) => ({ id: pairId([null, code]), key: [1, tier, 0] })),
      ]
    : [];
  for (const group of [scored, alone])
    group.sort((a, b) => a.key[1] - b.key[1] || a.key[2] - b.key[2]);
  const kept = [...scored.slice(0, MAX_PAIRS - alone.length), ...alone];
  const tiers: string[][] = [];
  for (const [index, { id, key }] of kept.entries()) {
    if (!allowTies || key.join() !== kept[index - 1]?.key.join()) tiers.push([]);
    tiers[tiers.length - 1].push(id);
  }
  return tiers;
}
