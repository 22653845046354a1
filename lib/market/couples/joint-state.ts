import { jointReceiptOf } from "@/lib/formats/proofs/members";
import type { Candidate, ListState } from "@/lib/market/rankings/list-state";
import { readCandidates } from "@/lib/market/rankings/read-candidates";
import { draftOf, submittedOf } from "@/lib/market/rankings/stored-list";
import type { Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import type { LinkedCouple } from "./own-couple";
import { pairId, pairRankingOf } from "./pairs";

/** The programs that each member has applied to. */
export type Choices = [Candidate[], Candidate[]];

export async function readChoices(
  tx: Transaction,
  { first, second }: LinkedCouple,
): Promise<Choices> {
  return [
    await readCandidates(tx, found(first.list)),
    await readCandidates(tx, found(second.list)),
  ];
}

/** Gives a test of whether any text is the id of a pair that may be ranked. */
export function rankable(choices: Choices): (id: string) => boolean {
  const [firsts, seconds] = choices.map(
    (side) => new Set<unknown>([null, ...side.map(({ id }) => id)]),
  );
  return (id) => {
    try {
      const [a, b] = JSON.parse(id);
      return firsts.has(a) && seconds.has(b) && (a ?? b) !== null && pairId([a, b]) === id;
    } catch {
      return false;
    }
  };
}

/** Each member has their own, made with their own salt. */
export function jointReceipt(couple: LinkedCouple, applicantId: string): string {
  const { first, second } = couple;
  const { salt } = found((first.id === applicantId ? first : second).list);
  return jointReceiptOf(
    { members: [first.code, second.code], ranking: pairRankingOf(couple.submitted) },
    salt,
  );
}

/** Leaves out the pairs with a program that has withdrawn since. */
export function jointStateOf(
  couple: LinkedCouple,
  applicantId: string,
  choices: Choices,
): ListState {
  const mayRank = rankable(choices);
  return {
    tiers: draftOf(couple).map(({ name, members }) => ({ name, members: members.filter(mayRank) })),
    revision: couple.revision,
    savedAt: couple.savedAt?.toISOString() ?? null,
    savedBy: couple.savedBy,
    submitted: couple.submittedAt && {
      ranking: submittedOf(couple)
        .map((tier) => tier.filter(mayRank))
        .filter((tier) => tier.length > 0),
      at: couple.submittedAt.toISOString(),
      by: couple.submittedBy ?? "",
      receipt: jointReceipt(couple, applicantId),
    },
    awaiting:
      couple.proposerId === null
        ? undefined
        : couple.proposerId === applicantId
          ? "partner"
          : "you",
  };
}
