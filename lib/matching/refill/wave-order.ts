import { groupsAround, NONE } from "../indexed-market";
import { buildChoices, type Choices } from "../choices/build-choices";
import { drawOrderOf, type TieBreaks } from "../lottery/tie-breaks";
import { buildPairGraph, type PairGraph } from "../pair-graph";
import { withTiesBroken } from "../proposals/tiered";
import type { Remainder } from "./what-is-left";

export interface WaveOrder {
  readonly graph: PairGraph;
  readonly choices: Choices;
  isHeld(pair: number): boolean;
}

const NOT_HELD = 2 ** 30;

/**
 * Within a tier, held pairs come first, by the wave in which they arrived; then pairs that share
 * more groups with the applicant's present seat; then the original lottery.
 */
export function orderWave({ market, placement, arrival }: Remainder, ties: TieBreaks): WaveOrder {
  const graph = withTiesBroken(buildPairGraph(market, ties));
  const applicantOf = (pair: number): number => graph.marketApplicant[graph.pairApplicant[pair]];
  const programOf = (pair: number): number => graph.marketProgram[graph.pairProgram[pair]];
  const isHeld = (pair: number): boolean => placement[applicantOf(pair)] === programOf(pair);
  const around = market.programs.ids.map((_, program) => groupsAround(market, program));
  const precedence = graph.pairProgram.map((_, pair) => {
    const place = placement[applicantOf(pair)];
    if (place === NONE) return NOT_HELD;
    if (isHeld(pair)) return arrival[applicantOf(pair)];
    return (
      NOT_HELD - around[place].filter((group) => around[programOf(pair)].includes(group)).length
    );
  });
  return { graph, choices: buildChoices(market, graph, { ...ties, precedence }), isHeld };
}

/** The same order among tied holders, for the checker. */
export function holderOrderOf(
  { arrival }: Remainder,
  ties: TieBreaks,
): ReturnType<typeof drawOrderOf> {
  const drawn = drawOrderOf(ties);
  return (program, tied) =>
    Int32Array.from([...drawn(program, tied)].sort((a, b) => arrival[tied[a]] - arrival[tied[b]]));
}
