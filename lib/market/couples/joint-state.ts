import { jointReceiptOf } from "@/lib/formats/proofs/members";
import {
  rankingOf,
  sameRanking,
  type Candidate,
  type ListState,
  type MayRank,
} from "@/lib/market/rankings/list-state";
import { readCandidates } from "@/lib/market/rankings/read-candidates";
import { listStateOf, rankableIn } from "@/lib/market/rankings/stored-list";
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
export function rankable(choices: Choices): MayRank {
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

export function jointStateOf(
  couple: LinkedCouple,
  applicantId: string,
  mayRank: MayRank,
): ListState {
  const receipt = couple.submittedAt && jointReceipt(couple, applicantId);
  const state = listStateOf(couple, mayRank, { receipt });
  // A reinstated program's pairs return to the draft, and the proposer has not seen those.
  const isProposed =
    couple.proposerId !== null &&
    sameRanking(rankableIn(couple.proposal, mayRank), rankingOf(state.tiers));
  if (!isProposed) return state;
  return { ...state, awaiting: couple.proposerId === applicantId ? "partner" : "you" };
}
