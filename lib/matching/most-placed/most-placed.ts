import type { SolverOutcome, Problem } from "../solver";
import { matchTiered } from "../proposals/tiered";
import { improveForApplicants } from "../ties/improve";
import { fromSource, pairsOf, toSource } from "../ties/pairs";
import { Seating } from "../ties/seating";
import { anneal } from "./anneal";
import { Augmenter } from "./augmenter";
import { approximateMostPlaced } from "./kiraly";
import { prove } from "./prove";
import { settle } from "./settle";
import { trimPreferences } from "./trim";

export async function solveMostPlaced(problem: Problem): Promise<SolverOutcome> {
  const { graph, options, checkpoint } = problem;
  const all = pairsOf(graph);
  const trimmed = trimPreferences(all);

  // Starting from `applicant-optimal` keeps the lottery's result when no other places more.
  const usual = new Seating(all, fromSource(all, matchTiered(graph)));
  await improveForApplicants(usual, checkpoint);
  let best = new Seating(trimmed, fromSource(trimmed, usual.held));

  await checkpoint({ stage: "Finding the limit" });
  const approximate = approximateMostPlaced(trimmed);
  if (approximate.placed > best.placed) best = approximate;
  const limit = countLargestMatching(best);

  best = await anneal(best, limit, problem);
  const { seating, ...findings } =
    options.proveSeconds && best.placed < limit
      ? await prove(best, limit, options.proveSeconds, problem)
      : { seating: best, upperBound: limit };

  const final = new Seating(all, toSource(trimmed, seating.held));
  settle(final);
  await improveForApplicants(final, checkpoint);
  return { status: "matched", matching: toSource(all, final.held), ...findings };
}

/** Stable or not. */
export function countLargestMatching({ pairs, held }: Seating): number {
  const largest = new Seating(pairs, held);
  const everyPair = { pairEnd: pairs.firstPair.subarray(1), slotEnd: pairs.firstSlot.subarray(1) };
  new Augmenter(largest, everyPair).maximise();
  return largest.placed;
}
