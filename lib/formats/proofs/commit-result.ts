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

/** In the order of `ids`, which is usually that of the assignments already. */
function placesOf(ids: readonly string[], { assignments }: MatchResult): (string | null)[] {
  if (assignments.length === ids.length && ids.every((id, at) => id === assignments[at].applicant))
    return assignments.map(({ program }) => program ?? null);
  const placed = new Map(assignments.map((each) => [each.applicant, each.program]));
  return ids.map((id) => placed.get(id) ?? null);
}

export function commitResult(
  { entries, ids, pseudonym }: CommittedMarket,
  closingDigest: string,
  result: MatchResult,
  draws: Draws,
): CommittedResult {
  const places = placesOf(ids.applicants, result).map(
    (program) => program && pseudonym("programs", program),
  );
  const positions = inverse(Int32Array.from(draws.applicants)).map((place) => place + 1);
  const tree = buildTree(
    entries.applicants.map(({ index, seal }, leaf) =>
      placementLeaf(seal, places[index], positions[leaf]),
    ),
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
