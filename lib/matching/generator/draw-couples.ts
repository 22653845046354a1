import type { Random } from "../lottery/random";
import { type IndexedCouple, type Lists, NONE } from "../indexed-market";

type Pair = [number, number];

/**
 * Pairs off the first applicants. A couple ranks every pair of its members' programs by the sum of
 * their tiers, and then those that leave one unplaced. Only ties in their own lists remain ties.
 */
export function drawCouples(lists: Lists, count: number, random: Random): IndexedCouple[] {
  const optionsOf = (member: number): { program: number; cost: number }[] => {
    const from = lists.start[member];
    const programs = Array.from(lists.choice.subarray(from, lists.start[member + 1]));
    const weight = 1 + random();
    return [
      ...programs.map((program, at) => ({ program, cost: weight * lists.tier[from + at] })),
      { program: NONE, cost: weight * 4 * programs.length },
    ];
  };
  return Array.from({ length: count }, (_, couple) => {
    const members: Pair = [2 * couple, 2 * couple + 1];
    const [own, partners] = members.map(optionsOf);
    const tiers = new Map<number, Pair[]>();
    for (const one of own) {
      for (const other of partners) {
        if (one.program === NONE && other.program === NONE) continue;
        const cost = one.cost + other.cost;
        if (!tiers.has(cost)) tiers.set(cost, []);
        tiers.get(cost)?.push([one.program, other.program]);
      }
    }
    return { members, ranking: [...tiers].sort(([a], [b]) => a - b).map(([, pairs]) => pairs) };
  });
}
