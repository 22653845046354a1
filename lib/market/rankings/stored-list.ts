import type { Couple, RankingList } from "@/generated/prisma/client";
import { keepRankable, type ListState, type MayRank, type Tier } from "./list-state";

/* The shapes of a list's JSON columns. Only this module and its callers write them. */

/** The columns that own and joint lists have in common. */
export type StoredList = Pick<RankingList, keyof RankingList & keyof Couple>;

export function draftOf(list: Pick<StoredList, "draft">): Tier[] {
  return list.draft as unknown as Tier[];
}

export function submittedOf(list: Pick<StoredList, "submitted"> | null): string[][] {
  return (list?.submitted as string[][] | null | undefined) ?? [];
}

export function rankableIn(stored: unknown, mayRank: MayRank): string[][] {
  const ranking = (stored ?? []) as string[][];
  return ranking.map((tier) => tier.filter(mayRank)).filter((tier) => tier.length > 0);
}

/** Leaves out those who have withdrawn since they were ranked. */
export function listStateOf(
  list: StoredList,
  mayRank: MayRank,
  submission: { receipt: string | null; late?: string[] },
): ListState {
  return {
    tiers: keepRankable(draftOf(list), mayRank),
    revision: list.revision,
    savedAt: list.savedAt?.toISOString() ?? null,
    savedBy: list.savedBy,
    submitted: list.submittedAt && {
      ranking: rankableIn(list.submitted, mayRank),
      at: list.submittedAt.toISOString(),
      by: list.submittedBy ?? "",
      ...submission,
    },
  };
}
