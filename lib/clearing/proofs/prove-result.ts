import { closingDigestOf, closingOf, commitMarket } from "@/lib/formats/proofs/commit-market";
import { commitResult, resultDigestOf } from "@/lib/formats/proofs/commit-result";
import { recordDraws } from "@/lib/formats/proofs/draws";
import type { Closing, ResultRecord, Tokens } from "@/lib/formats/proofs/shapes";
import type { Market } from "@/lib/matching/market";
import type { MatchResult } from "@/lib/matching/result";

/* This runs in the solver's thread, so it must not import the database. */

/** The columns of a `SnapshotProof` that a run needs. */
export interface ClosingProof {
  digest: string;
  closing: unknown;
  salts: string;
}

export interface ResultProof {
  digest: string;
  outcome: ResultRecord;
  tree: readonly string[];
}

/** Commits to a result, after making sure that it came from the market that closing committed to. */
export function proveResult(
  market: Market,
  result: MatchResult,
  closed: ClosingProof,
): { proof: ResultProof; lotteryPositions: Map<string, number> } {
  const committed = commitMarket(market, JSON.parse(closed.salts) as Tokens);
  const { rules, seedCommitment } = closed.closing as Closing;
  if (closingDigestOf(closingOf(committed, rules, seedCommitment)) !== closed.digest) {
    throw new Error("The stored lists are not those of the closing digest.");
  }
  const draws = recordDraws(committed, result);
  const { outcome, tree, positions } = commitResult(committed, closed.digest, result, draws);
  return {
    proof: { digest: resultDigestOf(outcome), outcome, tree },
    lotteryPositions: new Map(
      committed.entries.applicants.map(({ outline }, leaf) => [outline.id, positions[leaf]]),
    ),
  };
}
