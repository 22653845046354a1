import { examples } from "@/lib/formats/sheets/wording";
import { pairId } from "@/lib/market/couples/pairs";
import { sameRanking } from "@/lib/market/rankings/list-state";
import type { Couple } from "@/lib/matching/market";
import { countOf } from "@/lib/matching/counts";
import { withoutEmptyTiers } from "./compare-lists";
import type { CycleContents } from "./read-known";

/** The couples that differ from the cycle's, and a line for each whose joint list is replaced. */
export function planCouples(
  given: readonly Couple[],
  known: CycleContents["couples"],
  cautions: string[],
): { couples: Couple[]; relisted: string[] } {
  const before = new Map(known.flatMap((old) => old.members.map((id) => [id, old])));
  const relisted: string[] = [];
  const ownWork: string[] = [];
  const tidied = given.map((couple) => ({ ...couple, ranking: withoutEmptyTiers(couple.ranking) }));
  const couples = tidied.filter(({ members, ranking }) => {
    const old = before.get(members[0]);
    if (!old) return true;
    const isSwapped = old.members[0] !== members[0];
    const pairs = ranking.map((tier) => tier.map(([a, b]) => pairId(isSwapped ? [b, a] : [a, b])));
    // Only imported lists are compared: otherwise previews could test guesses at a confidential one.
    if (old.imported && sameRanking(old.imported, pairs)) return false;
    const names = members.join(" and ");
    relisted.push(`${names}: joint list replaced`);
    if (!old.imported) ownWork.push(names);
    return true;
  });
  if (ownWork.length > 0) {
    cautions.push(
      `This replaces the joint list that ${countOf(ownWork.length, "couple")} made here: ${examples(ownWork)}.`,
    );
  }
  return { couples, relisted };
}
