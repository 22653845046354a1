import { inverse } from "@/lib/matching/pair-graph";
import type { MatchResult } from "@/lib/matching/result";
import type { CommittedMarket } from "./commit-market";
import { digestOf, sortKeys } from "./digest";
import { buildTree } from "./merkle";
import { rulesOf, type Draws, type Header, type ResultRecord } from "./shapes";

export interface CommittedResult {
  readonly outcome: ResultRecord;
  readonly tree: readonly string[];
  /** Each applicant's place in the shared lottery, from 1, in the order of leaves. */
  readonly positions: Int32Array;
}

export function headerOf(result: Omit<MatchResult, "assignments">): Header {
  const { status, seed, upperBound, cutShort } = result;
  const { applicants, seats, placed, placedByTier } = result.summary;
  return {
    status,
    ...rulesOf(result),
    seed,
    summary: { applicants, seats, placed, placedByTier: [...placedByTier] },
    ...(upperBound !== undefined && { upperBound }),
    ...(cutShort && { cutShort }),
  };
}

/** `program` is a pseudonym. The applicant's seal names them, and keeps the leaf from being guessed. */
export function placementLeaf(seal: string, program: string | null, position: number): string {
  return digestOf("placement", seal, program, position);
}

export function commitResult(
  { entries, pseudonym }: CommittedMarket,
  closingDigest: string,
  result: MatchResult,
  draws: Draws,
): CommittedResult {
  const placed = new Map(result.assignments.map((each) => [each.applicant, each.program]));
  const positions = inverse(Int32Array.from(draws.applicants)).map((place) => place + 1);
  const tree = buildTree(
    entries.applicants.map(({ outline, seal }, leaf) => {
      const program = placed.get(outline.id) ?? null;
      return placementLeaf(seal, program && pseudonym("programs", program), positions[leaf]);
    }),
  );
  const outcome = {
    closingDigest,
    header: headerOf(result),
    draws: digestOf(
      "draws",
      draws.applicants,
      draws.programs,
      draws.choices,
      draws.atPrograms,
      ...(draws.atGroups ? [draws.atGroups] : []),
    ),
    root: tree[tree.length - 1],
  };
  return { outcome, tree, positions };
}

export function resultDigestOf(outcome: ResultRecord): string {
  return digestOf("result", sortKeys(outcome));
}
