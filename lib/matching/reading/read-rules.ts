import { countOf } from "../counts";
import type { IndexedMarket, IndexedReserves } from "../indexed-market";
import { type LastTie, lastTies, reserveOrders, unfilledRules } from "../market";
import { MarketError, quote } from "../market-error";
import {
  fail,
  isFields,
  isGiven,
  placeOf,
  readCount,
  readLabel,
  readOneOf,
  type Roster,
} from "./fields";

/** Applicants whose traits are written alike share one list. */
export function readTraits(applicants: Roster): IndexedMarket["traits"] {
  const traitsOf: (readonly string[] | undefined)[] = [];
  const known = new Map<string, readonly string[]>();
  applicants.members.forEach(({ traits }, index) => {
    if (!isGiven(traits)) return;
    const place = (): string => `${placeOf(applicants, index)}, traits`;
    if (!Array.isArray(traits)) fail(place(), `expected a list such as ["rural"]`, traits);
    if (traits.length === 0) return;
    const key = JSON.stringify(traits);
    if (!known.has(key))
      known.set(key, [...new Set(Array.from(traits, (trait) => readLabel(trait, place)))].sort());
    traitsOf[index] = known.get(key);
  });
  return traitsOf;
}

export function readProgramRules(
  programs: Roster,
  capacity: Float64Array,
  { groups, groupOf }: Pick<IndexedMarket, "groups" | "groupOf">,
): Pick<IndexedMarket, "reserves" | "lastTie" | "minimum"> {
  const reserves = new Map<number, IndexedReserves>();
  const lastTie = new Map<number, LastTie>();
  const minimum = new Map<number, number>();

  programs.members.forEach((program, index) => {
    const place = (field: string) => (): string => `${placeOf(programs, index)}, ${field}`;
    if (isGiven(program.reserves)) {
      const own = readReserves(program.reserves, capacity[index], place("reserves"));
      if (own) reserves.set(index, own);
    }
    if (isGiven(program.lastTie)) {
      lastTie.set(index, readOneOf(lastTies, program.lastTie, place("lastTie")));
    }
    const least = readCount(program.minimum ?? 0, place("minimum"));
    if (least > capacity[index]) {
      throw new MarketError(
        `${place("minimum")()}: ${least} is above the capacity of ${capacity[index]}.`,
      );
    }
    if (least > 0) minimum.set(index, least);

    const group = groupOf.get(index);
    const tieRule = lastTie.get(index) ?? "lottery";
    const rules = [
      reserves.has(index) && "reserved seats",
      group !== undefined && `a shared limit in the group ${quote(groups[group].id)}`,
      tieRule !== "lottery" && `lastTie ${quote(tieRule)}`,
    ].filter(Boolean);
    if (rules.length < 2) return;
    throw new MarketError(
      `${placeOf(programs, index)}: it has ${rules.join(" and ")}. A program can have only one of reserves, a group and a last-tie rule.`,
    );
  });
  return { reserves, lastTie, minimum };
}

/** Nothing, if no seat is reserved. */
function readReserves(
  value: unknown,
  capacity: number,
  place: () => string,
): IndexedReserves | undefined {
  if (!isFields(value)) fail(place(), `expected "order" and "seats"`, value);
  const at = (field: string) => (): string => `${place()}, ${field}`;
  const given = value.seats;
  if (!isFields(given)) fail(at("seats")(), `expected seats by trait, such as {"rural": 3}`, given);
  const seats = new Map<string, number>();
  let total = 0;
  for (const trait of Object.keys(given).sort()) {
    readLabel(trait, at("seats"));
    const count = readCount(given[trait], () => at(`seats for ${quote(trait)}`)());
    if (count > 0) seats.set(trait, count);
    total += count;
  }
  if (total > capacity) {
    throw new MarketError(
      `${place()}: ${countOf(total, "reserved seat")} cannot fit in a capacity of ${capacity}.`,
    );
  }
  const unfilled = readOneOf(unfilledRules, value.unfilled ?? "open", at("unfilled"));
  if (total === 0 && !isGiven(value.order)) return undefined;
  const order = readOneOf(reserveOrders, value.order, at("order"));
  return total > 0 ? { order, unfilled, seats } : undefined;
}
