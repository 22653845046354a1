import { NONE } from "../indexed-market";
import type { PairGraph } from "../pair-graph";
import type { Matching, Problem } from "../solver";
import type { Choices } from "./build-choices";
import { ChoiceRun, Part } from "./choice-run";

/**
 * Match; close the program that lacks the most people; match again. Then try reopening each once,
 * in reverse order. Each shortcut gives just what a whole new run would.
 */
export async function meetMinimums(
  { market, graph, checkpoint }: Problem,
  choices: Choices,
): Promise<{ matching: Matching; isClosed: Uint8Array }> {
  const { marketProgram, slotStart } = graph;
  const minimum = marketProgram.map((row) => Math.min(market.minimum.get(row) ?? 0, 2 ** 31 - 1));
  const isClosed = new Uint8Array(graph.programCount);
  const runAfresh = (): ChoiceRun => new ChoiceRun(graph, choices, isClosed).run();
  const isGrouped = (program: number): boolean => market.groupOf.has(marketProgram[program]);
  const isStrict = hasNoChoiceOfOffers(graph);
  // Then every refusal stands after it closes, and nobody does worse while it is open. A program in
  // a group is different: its seats come out of those of its neighbours.
  const onlyAddsSeats = (program: number): boolean => isStrict && !isGrouped(program);

  /** Among equals, the one that comes last in the programs' lottery. */
  function findMostLacking({ held }: ChoiceRun): number {
    let [found, most] = [NONE, 1];
    for (let program = 0; program < held.length; program++) {
      if (isClosed[program] || minimum[program] - held[program] < most) continue;
      found = program;
      most = minimum[program] - held[program];
    }
    return found;
  }

  let run = runAfresh();
  const closed: number[] = [];
  for (let program; (program = findMostLacking(run)) !== NONE;) {
    await checkpoint({ stage: "Closing programs", done: closed.length });
    isClosed[program] = 1;
    closed.push(program);
    // In a group, even an offer that is declined keeps one from someone else.
    if (run.part[program] < (isGrouped(program) ? Part.offered : Part.decisive)) continue;
    run = onlyAddsSeats(program) ? run.dismiss(program).run() : runAfresh();
  }

  for (const [done, program] of closed.reverse().entries()) {
    await checkpoint({ stage: "Reopening programs", done, total: closed.length });
    const mostItCouldGet = onlyAddsSeats(program)
      ? countPreferring(graph, run.matching, program)
      : slotStart[program + 1] - slotStart[program];
    if (run.part[program] === Part.none || mostItCouldGet < minimum[program]) continue;
    isClosed[program] = 0;
    const reopened = runAfresh();
    if (findMostLacking(reopened) === NONE) run = reopened;
    else isClosed[program] = 1;
  }
  return { matching: run.matching, isClosed };
}

function hasNoChoiceOfOffers({ pairApplicant, applicantTier }: PairGraph): boolean {
  return pairApplicant.every(
    (applicant, pair) =>
      applicant !== pairApplicant[pair + 1] || applicantTier[pair] !== applicantTier[pair + 1],
  );
}

function countPreferring(graph: PairGraph, matching: Matching, program: number): number {
  const pairs = graph.slotPair.subarray(graph.slotStart[program], graph.slotStart[program + 1]);
  return pairs.filter((pair) => {
    const own = matching[graph.pairApplicant[pair]];
    return own === NONE || pair < own;
  }).length;
}
