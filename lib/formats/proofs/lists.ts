import {
  countMembers,
  hasTies,
  type IndexedMarket,
  type Lists,
  outlineOf,
  rankingOf,
} from "@/lib/matching/indexed-market";
import type { Market, Ranking } from "@/lib/matching/market";
import { MarketError, quote } from "@/lib/matching/market-error";
import { inverse } from "@/lib/matching/pair-graph";
import { compareText, Json, jsonOf } from "./digest";
import { bySide, type BySide, type MarketSide, otherSide } from "./members";

/** Rankings are nearly all of a market, so they are kept apart, and hashed from their indices. */
export interface SplitMarket {
  /** The market with every applicant's and program's ranking empty. */
  readonly outline: Market;
  readonly ids: BySide<readonly string[]>;
  readonly lists: BySide<Lists>;
  /** As it was given. */
  readonly rankingAt: (side: MarketSide, index: number) => Ranking;
  /** As a receipt has it. */
  readonly sortedRanking: BySide<(index: number) => Json>;
}

export type AnyMarket = Market | IndexedMarket | SplitMarket;

export function isPlain(market: AnyMarket): market is Market {
  return "applicants" in market && Array.isArray(market.applicants);
}

/** Validates no rule: at its deadline a cycle is sealed even if the engine would refuse it. */
export function splitMarket(market: AnyMarket): SplitMarket {
  if ("sortedRanking" in market && !isPlain(market)) return market;
  const parts = partsOf(market);
  const { lists, ids } = parts;
  return {
    ...parts,
    sortedRanking: bySide((side) => sortedRankings(lists[side], ids[otherSide(side)])),
  };
}

/** For a market that is committed to twice and then written. It keeps the text of every ranking. */
export function splitForBundle(given: IndexedMarket): SplitMarket {
  const market = splitMarket(given);
  const sortedRanking = bySide((side) => {
    const kept = market.ids[side].map((_, index) => {
      const ranking = market.sortedRanking[side](index);
      // Reading a sum of strings joins it for good, and frees its pieces.
      ranking.text.charCodeAt(0);
      return ranking;
    });
    return (index: number) => kept[index];
  });
  return { ...market, sortedRanking };
}

function partsOf(market: Market | IndexedMarket): Omit<SplitMarket, "sortedRanking"> {
  if (!isPlain(market)) {
    return {
      outline: outlineOf(market),
      ids: bySide((side) => market[side].ids),
      lists: market,
      rankingAt: (side, index) => rankingOf(market[side], index, market[otherSide(side)].ids),
    };
  }
  const ids = bySide((side) => market[side].map(({ id }) => id));
  const emptied = bySide((side) => market[side].map((member) => ({ ...member, ranking: [] })));
  return {
    outline: { ...market, ...emptied } as Market,
    ids,
    lists: bySide((side) => listsOf(market[side], ids[otherSide(side)], otherSide(side))),
    rankingAt: (side, index) => market[side][index].ranking,
  };
}

function listsOf(
  members: readonly { ranking: Ranking }[],
  ids: readonly string[],
  ranked: MarketSide,
): Lists {
  const indexOf = new Map(ids.map((id, index) => [id, index]));
  const start = new Int32Array(members.length + 1);
  members.forEach(({ ranking }, at) => {
    start[at + 1] = ranking.reduce((size, tier) => size + tier.length, start[at]);
  });
  const [choice, tier] = [0, 0].map(() => new Int32Array(start[members.length]));
  let size = 0;
  for (const { ranking } of members) {
    let filled = 0;
    for (const tied of ranking) {
      for (const id of tied) {
        const index = indexOf.get(id);
        if (index === undefined)
          throw new MarketError(`There is no member for ${quote(id)} among the ${ranked}.`);
        choice[size] = index;
        tier[size++] = filled;
      }
      if (tied.length > 0) filled++;
    }
  }
  return { start, choice, tier };
}

/** The indices of the texts, from the first in sorted order to the last. */
export function orderOf(texts: readonly string[]): Int32Array {
  const keys = new Float64Array(texts.length);
  texts.forEach((text, index) => (keys[index] = leadingKey(text)));
  const indices = texts.map((_, index) => index);
  return new Int32Array(
    indices.sort((a, b) =>
      keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : compareText(texts[a], texts[b]),
    ),
  );
}

/** Seven characters as a number, which is quicker to compare. It tells nothing apart past ASCII. */
function leadingKey(text: string): number {
  let key = 0;
  for (let at = 0, code = 0; at < 7; at++) {
    if (code < 0x7f) code = at < text.length ? Math.min(text.charCodeAt(at), 0x7f) : 0;
    key = key * 0x80 + code;
  }
  return key;
}

const LONGEST_INSERTION_SORT = 16;

/** Each tier sorted as its members are in `order`. */
function withSortedTiers(lists: Lists, order: Int32Array): Lists {
  const { start, tier } = lists;
  const placeOf = inverse(order);
  const places = lists.choice.slice();
  for (let at = 0; at < places.length; at++) places[at] = placeOf[places[at]];
  for (let ranker = 0; ranker < countMembers(lists); ranker++) {
    for (let from = start[ranker], to = from + 1; from < start[ranker + 1]; from = to++) {
      while (to < start[ranker + 1] && tier[to] === tier[from]) to++;
      if (to - from > LONGEST_INSERTION_SORT) places.subarray(from, to).sort();
      else if (to - from > 1) insertionSort(places, from, to);
    }
  }
  for (let at = 0; at < places.length; at++) places[at] = order[places[at]];
  return { start, tier, choice: places };
}

function insertionSort(values: Int32Array, from: number, to: number): void {
  for (let next = from + 1; next < to; next++) {
    const value = values[next];
    let at = next;
    for (; at > from && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** Gives each ranker's ranking under these names, with each tier sorted by them. */
export function sortedRankings(
  lists: Lists,
  names: readonly string[],
  order?: Int32Array,
): (ranker: number) => Json {
  return givenRankings(
    hasTies(lists) ? withSortedTiers(lists, order ?? orderOf(names)) : lists,
    names,
  );
}

/** The same in the order given. */
export function givenRankings(
  { start, choice, tier }: Lists,
  names: readonly string[],
): (ranker: number) => Json {
  // Joined, since a sum of strings stays in pieces, which each use would have to gather again.
  const after = (mark: string): string[] => names.map((name) => [mark, jsonOf(name)].join(""));
  const first = after("],[");
  let tied: string[] | undefined;
  return (ranker) => {
    const [from, to] = [start[ranker], start[ranker + 1]];
    if (from === to) return new Json("[]");
    let text = `[[${jsonOf(names[choice[from]])}`;
    for (let at = from + 1; at < to; at++)
      text += (tier[at] === tier[at - 1] ? (tied ??= after(",")) : first)[choice[at]];
    return new Json(`${text}]]`);
  };
}
