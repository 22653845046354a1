import type { RankingList } from "@/generated/prisma/client";
import type { ListState, Tier } from "./list-state";
import { listReceipt } from "./receipt";

/* The shapes of a list's JSON columns. Only this module and its callers write them. */

export function draftOf(list: Pick<RankingList, "draft">): Tier[] {
  return list.draft as unknown as Tier[];
}

export function submittedOf(list: Pick<RankingList, "submitted"> | null): string[][] {
  return (list?.submitted as string[][] | null | undefined) ?? [];
}

export function keepCandidates(tiers: readonly Tier[], candidates: ReadonlySet<string>): Tier[] {
  return tiers.map(({ name, members }) => ({
    name,
    members: members.filter((code) => candidates.has(code)),
  }));
}

/** Leaves out those who have withdrawn since they were ranked. */
export function listStateOf(list: RankingList, candidates: ReadonlySet<string>): ListState {
  const ranking = submittedOf(list)
    .map((tier) => tier.filter((code) => candidates.has(code)))
    .filter((tier) => tier.length > 0);
  return {
    tiers: keepCandidates(draftOf(list), candidates),
    revision: list.revision,
    savedAt: list.savedAt?.toISOString() ?? null,
    savedBy: list.savedBy,
    submitted: list.submittedAt && {
      ranking,
      at: list.submittedAt.toISOString(),
      by: list.submittedBy ?? "",
      receipt: listReceipt(list),
    },
  };
}
