import type { SolverOutcome, Problem } from "../solver";
import { matchTiered } from "../proposals/tiered";
import { improveForApplicants } from "./improve";
import { fromSource, pairsOf, toSource } from "./pairs";
import { Seating } from "./seating";

export async function solveApplicantOptimal({
  graph,
  checkpoint,
}: Problem): Promise<SolverOutcome> {
  const pairs = pairsOf(graph);
  const seating = new Seating(pairs, fromSource(pairs, matchTiered(graph)));
  await improveForApplicants(seating, checkpoint);
  return { status: "matched", matching: toSource(pairs, seating.held) };
}
