import { indexMarket, type RankingShortcut } from "@/lib/matching/index-market";
import { type IndexedMarket, NONE } from "@/lib/matching/indexed-market";
import { MarketError } from "@/lib/matching/market-error";
import { identity, inverse } from "@/lib/matching/pair-graph";
import { drawTieBreaks, type TieBreaks, type TieRules } from "@/lib/matching/lottery/tie-breaks";
import type { CommittedMarket } from "./commit-market";
import { bySide, type MarketSide, otherSide } from "./members";
import type { Draws } from "./shapes";

/*
 * The lottery hashes real ids, which a pseudonymous bundle lacks. So it carries the orders that
 * were drawn, and never the lottery numbers, against which a guessed id could be tested.
 */

/** The market with its rows in the order of pseudonyms, which is how draws number them. */
export function inLeafOrder({ lists: given, outline, entries }: CommittedMarket): IndexedMarket {
  const leafOf = bySide((side) =>
    inverse(Int32Array.from(entries[side].map(({ index }) => index))),
  );
  // In place of its ranking, each member says where to copy it from. Groups keep their own.
  const copyRanking: RankingShortcut = () => (ranking, lists) => {
    if (Array.isArray(ranking)) return ranking;
    const { side, index } = ranking as { side: MarketSide; index: number };
    const { start, choice, tier } = given[side];
    const leaves = leafOf[otherSide(side)];
    for (let at = start[index]; at < start[index + 1]; at++) {
      lists.add(leaves[choice[at]]);
      if (tier[at + 1] !== tier[at]) lists.endTier();
    }
    return [];
  };
  const members = bySide((side) =>
    entries[side].map(({ outline, index }) => ({ ...outline, ranking: { side, index } })),
  );
  const ranks = Math.max(given.applicants.choice.length, given.programs.choice.length);
  return indexMarket({ ...outline, ...members }, copyRanking, ranks);
}

function rankedBy({ start, choice }: IndexedMarket["applicants"], ranker: number): Int32Array {
  return choice.slice(start[ranker], start[ranker + 1]);
}

/** The outermost groups, in the order of their first programs, with all whom their programs rank. */
function groupsThatDraw({
  groups,
  programs: lists,
}: IndexedMarket): { group: number; ranked: Int32Array }[] {
  return groups
    .flatMap(({ parent, programs }, group) => {
      if (parent !== NONE || programs.length === 0) return [];
      const ranked = Int32Array.from(
        new Set(programs.flatMap((program) => [...rankedBy(lists, program)])),
      );
      return { group, ranked, first: programs.reduce((least, each) => Math.min(least, each)) };
    })
    .sort((a, b) => a.first - b.first);
}

/** The programs where each applicant could be placed, alone or as one of a couple. */
function optionsOf(market: IndexedMarket, { entries }: CommittedMarket): number[][] {
  const { start, choice } = market.applicants;
  const programIndex = new Map(market.programs.ids.map((id, index) => [id, index]));
  return entries.applicants.map(({ outline: { id, couple } }, applicant) => {
    const own = new Array<number>(start[applicant + 1] - start[applicant]);
    for (let at = 0; at < own.length; at++) own[at] = choice[start[applicant] + at];
    if (!couple) return own;
    const joint = couple.ranking.flat().map((pair) => pair[couple.members.indexOf(id)]);
    return [...new Set([...own, ...joint.flatMap((each) => programIndex.get(each ?? "") ?? [])])];
  });
}

export function recordDraws(
  committed: CommittedMarket,
  rules: TieRules,
  indexed = inLeafOrder(committed),
): Draws {
  // Distance is part of the record, because locations identify people. Ratings need not be.
  const criterion = rules.criterion === "distance" ? rules.criterion : undefined;
  const { applicants, programs, choiceKey, drawAt, drawAtGroup } = drawTieBreaks(indexed, {
    ...rules,
    criterion,
  });
  const programPlace = inverse(programs.order);
  const keys = new Float64Array(programPlace.length);
  return {
    applicants: Array.from(applicants.order),
    programs: Array.from(programs.order),
    choices: optionsOf(indexed, committed).map((options, applicant) => {
      for (const program of options) keys[program] = choiceKey(applicant, program, 0);
      return options.sort((a, b) => keys[a] - keys[b] || programPlace[a] - programPlace[b]);
    }),
    atPrograms: !drawAt
      ? null
      : indexed.programs.ids.map((_, program) => {
          const ranked = rankedBy(indexed.programs, program);
          return Array.from(drawAt(program, ranked), (at) => ranked[at]);
        }),
    ...(drawAtGroup &&
      indexed.groups.length > 0 && {
        atGroups: groupsThatDraw(indexed).map(({ group, ranked }) =>
          Array.from(drawAtGroup(group, ranked), (at) => ranked[at]),
        ),
      }),
  };
}

function requireOrder(order: readonly number[] | undefined, members: ArrayLike<number>): void {
  const given = Int32Array.from(order ?? [-1]).sort();
  const wanted = Int32Array.from(members).sort();
  if (given.length !== wanted.length || given.some((member, at) => member !== wanted[at])) {
    throw new MarketError("The recorded draws do not fit the lists.");
  }
}

/** Places within one of several orders. Solvers ask about one order at a time, so one is kept. */
function placesIn(orders: readonly number[][], size: number): (order: number) => Int32Array {
  const places = new Int32Array(size);
  let loaded = -1;
  return (order) => {
    if (order !== loaded) orders[order].forEach((member, place) => (places[member] = place));
    loaded = order;
    return places;
  };
}

/** Stands in for the lottery. `market` comes from `inLeafOrder`. */
export function replayDraws(
  market: IndexedMarket,
  committed: CommittedMarket,
  draws: Draws,
  rules: Omit<TieRules, "seed">,
): TieBreaks {
  const applicantCount = market.applicants.ids.length;
  const programCount = market.programs.ids.length;
  requireOrder(draws.applicants, identity(applicantCount));
  requireOrder(draws.programs, identity(programCount));
  optionsOf(market, committed).forEach((options, at) => requireOrder(draws.choices[at], options));
  for (let program = 0; rules.lotteryPerProgram && program < programCount; program++) {
    requireOrder(draws.atPrograms?.[program], rankedBy(market.programs, program));
  }
  const atGroups: number[][] = [];
  (rules.lotteryPerProgram ? groupsThatDraw(market) : []).forEach(({ group, ranked }, at) => {
    requireOrder(draws.atGroups?.[at], ranked);
    atGroups[group] = draws.atGroups?.[at] ?? [];
  });

  const choicesOf = placesIn(draws.choices, programCount);
  function drawingFrom(orders: readonly number[][]): TieBreaks["drawAt"] {
    const drawnAt = placesIn(orders, applicantCount);
    return (owner, tied) => {
      if (tied.length === 0) return tied;
      const places = drawnAt(owner);
      return identity(tied.length).sort((a, b) => places[tied[a]] - places[tied[b]]);
    };
  }
  const ratingWeight = rules.criterion === "rated-highest" ? programCount : 0;
  return {
    applicants: { order: Int32Array.from(draws.applicants) },
    programs: { order: Int32Array.from(draws.programs) },
    choiceKey: (applicant, program, tierGiven) =>
      tierGiven * ratingWeight + choicesOf(applicant)[program],
    ...(rules.lotteryPerProgram && {
      drawAt: drawingFrom(draws.atPrograms ?? []),
      drawAtGroup: drawingFrom(atGroups),
    }),
  };
}
