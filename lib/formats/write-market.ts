import { features, featuresOf } from "@/lib/matching/features";
import { asIndexed } from "@/lib/matching/index-market";
import {
  applicantAt,
  type IndexedMarket,
  linksOf,
  NONE,
  programAt,
  rankingOf,
  tierOf,
} from "@/lib/matching/indexed-market";
import type { Market, Ranking } from "@/lib/matching/market";
import { MarketError, quote } from "@/lib/matching/market-error";
import { LINES_EXAMINED } from "./hrt/parse-hrt-market";

export type MarketFormat = "json" | "hrt";

/** .hrt has no place for names, locations or traits, and leaves them out. */
export function writeMarket(market: Market | IndexedMarket, format: MarketFormat): string {
  return [...marketPieces(asIndexed(market), format)].join("");
}

/** The same text a piece at a time, for markets that are too large to hold twice. */
export function marketPieces(market: IndexedMarket, format: MarketFormat): Iterable<string> {
  if (format === "json") return jsonPieces(market);
  refuseWhatHrtCannotHold(market);
  return hrtPieces(market);
}

/** A JSON list with one element to a line, as the value of a top-level key. */
export function* jsonList(
  key: string,
  count: number,
  at: (index: number) => unknown,
): Generator<string> {
  yield `  "${key}": [`;
  for (let index = 0; index < count; index++) {
    yield `${index > 0 ? "," : ""}\n    ${JSON.stringify(at(index))}`;
  }
  yield count > 0 ? "\n  ]" : "]";
}

function* jsonPieces(market: IndexedMarket): Generator<string> {
  yield "{\n";
  yield* jsonList("applicants", market.applicants.ids.length, (index) =>
    applicantAt(market, index),
  );
  yield ",\n";
  yield* jsonList("programs", market.programs.ids.length, (index) => programAt(market, index));
  for (const [key, rows] of Object.entries(linksOf(market))) {
    yield ",\n";
    yield* jsonList(key, rows.length, (index) => rows[index]);
  }
  yield "\n}\n";
}

function* hrtPieces(market: IndexedMarket): Generator<string> {
  const { applicants, programs, capacity } = market;
  const colon = couldPassForOneToOne(market) ? ":" : "";
  yield `0\n${applicants.ids.length}\n${programs.ids.length}\n`;
  for (const [index, id] of applicants.ids.entries()) {
    yield `${id}${colon}${preferences(rankingOf(applicants, index, programs.ids))}\n`;
  }
  for (const [index, id] of programs.ids.entries()) {
    const ranking = rankingOf(programs, index, applicants.ids);
    yield `${id}${colon} ${capacity[index]}${colon}${preferences(ranking)}\n`;
  }
}

function preferences(ranking: Ranking): string {
  return ranking.map((tier) => (tier.length > 1 ? ` (${tier.join(" ")})` : ` ${tier[0]}`)).join("");
}

/** Whether every capacity could be read as the id of a first choice. Colons then rule that out. */
function couldPassForOneToOne({ applicants, programs, capacity }: IndexedMarket): boolean {
  const namesakes = new Map<number, number>();
  return capacity.subarray(0, LINES_EXAMINED).every((seats, program) => {
    const namesake = namesakes.get(seats) ?? applicants.ids.indexOf(String(seats));
    namesakes.set(seats, namesake);
    return namesake !== NONE && tierOf(programs, program, namesake) === NONE;
  });
}

function refuseWhatHrtCannotHold(market: IndexedMarket): void {
  const used = featuresOf(market).map((name) => features[name].label);
  if (used.length > 0) throw new MarketError(`.hrt cannot hold ${used.join(" or ")}. Use JSON.`);
  for (const { ids } of [market.applicants, market.programs]) {
    const id = ids.find((id) => /[\s\p{Cc}():]/u.test(id));
    if (id === undefined) continue;
    throw new MarketError(
      `.hrt cannot hold the id ${quote(id)}, which has a space, a colon or a parenthesis. Use JSON.`,
    );
  }
}
