import { type IndexedMarket, NONE } from "../indexed-market";
import { ListsBuilder } from "../lists-builder";
import { inverse, type PairGraph } from "../pair-graph";
import type { SeatFlow } from "../reversions/seat-flow";
import type { Matching } from "../solver";

/**
 * What each party, a single applicant or a couple, can choose. A choice is up to two of the graph's
 * pairs. A couple goes by its member with the better lottery number, so nothing here depends on
 * which member was named first.
 */
export interface Choices {
  readonly graph: PairGraph;
  readonly flow: SeatFlow;
  /** By applicant. */
  readonly partyOf: Int32Array;
  readonly singles: readonly number[];
  readonly couples: readonly number[];
  /** By applicant, or `NONE`. */
  readonly partner: Int32Array;
  /** Party `a` owns choices `start[a]` to `start[a + 1]`, best first. */
  readonly start: Int32Array;
  readonly tier: readonly number[];
  /** The pair that places each member, or `NONE`. */
  readonly first: readonly number[];
  readonly second: readonly number[];
}

/** By party, the choice that it holds, or `NONE`. */
export type Chosen = Int32Array;

/** A stable matching, a proof that there is none, or neither. */
export type Decision = Chosen | "none-exists" | "not-found";

/** Replaces each member's own list by one tier: the programs that the joint list names for them. */
export function withJointLists(market: IndexedMarket): IndexedMarket {
  const named = new Map<number, Set<number>>();
  for (const { members, ranking } of market.couples) {
    const pairs = ranking.flat();
    members.forEach((member, side) => named.set(member, new Set(pairs.map((pair) => pair[side]))));
  }
  const { ids, start, choice, tier } = market.applicants;
  const lists = new ListsBuilder(market.programs.ids.length, choice.length);
  for (let applicant = 0; applicant < ids.length; applicant++) {
    const programs = named.get(applicant);
    for (const program of programs ?? []) if (program !== NONE) lists.add(program);
    for (let entry = start[applicant]; !programs && entry < start[applicant + 1]; entry++) {
      if (entry > start[applicant] && tier[entry] !== tier[entry - 1]) lists.endTier();
      lists.add(choice[entry]);
    }
    lists.endTier();
    lists.endList();
  }
  return { ...market, applicants: { ...market.applicants, ...lists.finish() } };
}

/** `graph` is that of `withJointLists(market)`. */
export function listChoices(market: IndexedMarket, graph: PairGraph, flow: SeatFlow): Choices {
  const { applicantCount, pairStart } = graph;
  const graphApplicant = inverse(graph.marketApplicant);
  const partner = new Int32Array(applicantCount).fill(NONE);
  const jointLists = new Map<number, number[][][]>();
  for (const { members, ranking } of market.couples) {
    const [a, b] = members.map((member) => graphApplicant[member]);
    partner[a] = b;
    partner[b] = a;
    const pairsAt = [pairsByProgram(graph, a), pairsByProgram(graph, b)];
    const tiers = ranking.map((tier) =>
      tier
        .filter((programs) => programs.every((program, side) => pairsAt[side].has(program)))
        .map((programs) => programs.map((program, side) => pairsAt[side].get(program) ?? NONE))
        .map((pairs) => (a < b ? pairs : pairs.reverse()))
        .sort(byDraw),
    );
    jointLists.set(Math.min(a, b), tiers);
  }

  const start = new Int32Array(applicantCount + 1);
  const [tier, first, second, singles, couples]: number[][] = [[], [], [], [], []];
  const add = (level: number, one: number, other: number): void => {
    tier.push(level);
    first.push(one);
    second.push(other);
  };
  for (let party = 0; party < applicantCount; party++) {
    if (partner[party] === NONE) {
      singles.push(party);
      for (let pair = pairStart[party]; pair < pairStart[party + 1]; pair++) {
        add(graph.applicantTier[pair], pair, NONE);
      }
    } else if (party < partner[party]) {
      couples.push(party);
      jointLists.get(party)?.forEach((tied, level) => tied.forEach(([a, b]) => add(level, a, b)));
    }
    start[party + 1] = tier.length;
  }
  const partyOf = partner.map((other, own) => (other === NONE ? own : Math.min(own, other)));
  return { graph, flow, partyOf, singles, couples, partner, start, tier, first, second };
}

/** Keyed by the market's numbers for programs. Being unplaced is always possible. */
function pairsByProgram(graph: PairGraph, applicant: number): Map<number, number> {
  const pairs = new Map([[NONE, NONE]]);
  for (let pair = graph.pairStart[applicant]; pair < graph.pairStart[applicant + 1]; pair++) {
    pairs.set(graph.marketProgram[graph.pairProgram[pair]], pair);
  }
  return pairs;
}

/** Within a tier: first what places more of the two, then by each member's own draw. */
function byDraw(one: readonly number[], other: readonly number[]): number {
  const unplaced = (pairs: readonly number[]): number => pairs.filter((p) => p === NONE).length;
  return unplaced(one) - unplaced(other) || one[0] - other[0] || one[1] - other[1];
}

export function pairsIn({ first, second }: Choices, choice: number): number[] {
  return [first[choice], second[choice]].filter((pair) => pair !== NONE);
}

export function toMatching(choices: Choices, chosen: Chosen): Matching {
  const matching = new Int32Array(chosen.length).fill(NONE);
  for (const choice of chosen) {
    if (choice === NONE) continue;
    for (const pair of pairsIn(choices, choice)) matching[choices.graph.pairApplicant[pair]] = pair;
  }
  return matching;
}

/** Whether the choice puts both members at one program. */
export function isShared({ graph, first, second }: Choices, choice: number): boolean {
  if (first[choice] === NONE || second[choice] === NONE) return false;
  return graph.pairProgram[first[choice]] === graph.pairProgram[second[choice]];
}

/** Whether one of its programs passes seats to the other, so that both members may need one seat. */
export function isLinked({ graph, flow, first, second }: Choices, choice: number): boolean {
  if (first[choice] === NONE || second[choice] === NONE) return false;
  const [one, other] = [graph.pairProgram[first[choice]], graph.pairProgram[second[choice]]];
  return flow.reaches(one, other) || flow.reaches(other, one);
}
