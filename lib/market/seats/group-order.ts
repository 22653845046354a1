import type { ChoiceRule, Criterion } from "@/lib/core/fields/choice-rule";
import type { Ranking } from "@/lib/matching/market";
import type { Transaction } from "@/lib/platform/database";
import { groupIdOf } from "./read-setup";

/** None for a program that ranks by hand or has everyone tied. */
export function criteriaOf(rule: ChoiceRule): Criterion[] {
  return rule.method === "rule" ? rule.criteria : [];
}

/** The groups' own lists by their ids: an institution's submitted one, or that of a loaded market. */
export async function readGroupLists(
  tx: Transaction,
  cycleId: string,
): Promise<Map<string, string[][]>> {
  const rows = await tx.$queryRaw<{ id: string; isOwn: boolean; ranking: string[][] }[]>`
    SELECT code AS id, false AS "isOwn", ranking FROM "ProgramGroup"
    WHERE "cycleId" = ${cycleId} AND ranking IS NOT NULL
    UNION ALL
    SELECT "sharedById", true, submitted FROM "RankingList"
    WHERE "cycleId" = ${cycleId} AND "sharedById" IS NOT NULL AND submitted IS NOT NULL`;
  return new Map(rows.map(({ id, isOwn, ranking }) => [isOwn ? groupIdOf(id) : id, ranking]));
}

/** The ranking without those who are not kept. */
export function narrowed(ranking: Ranking, isKept: (code: string) => boolean): string[][] {
  return ranking.map((tier) => tier.filter(isKept)).filter((tier) => tier.length > 0);
}

/** Gives a test of whether a list keeps to this order, ties included. Without one, all are tied. */
export function followerOf(order: Ranking | undefined): (list: Ranking) => boolean {
  if (!order) return (list) => list.length <= 1;
  const tierOf = new Map(order.flatMap((tier, at) => tier.map((code) => [code, at])));
  return (list) => {
    const tiers = list.map((tier) => tierOf.get(tier[0]) ?? NaN);
    return list.every(
      (tier, at) =>
        tier.every((code) => tierOf.get(code) === tiers[at]) &&
        (at === 0 || tiers[at] > tiers[at - 1]),
    );
  };
}
