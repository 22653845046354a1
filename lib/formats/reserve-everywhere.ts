import { countOf } from "@/lib/matching/counts";
import type { IndexedMarket, IndexedReserves } from "@/lib/matching/indexed-market";
import { reserveOrders, unfilledRules } from "@/lib/matching/market";
import { MarketError, quote } from "@/lib/matching/market-error";
import { findNamed } from "./sheets/cells/traits";
import { seatsOf } from "./sheets/contents";
import { reservesAmong } from "./sheets/flags";
import type { Answers } from "./sheets/reading";

/** Gives each name the spelling that the market's applicants have for it. */
export function speller(market: IndexedMarket): (name: string) => string {
  const traits = [...new Set(market.traits.flatMap((own) => own ?? []))];
  return (name) => findNamed(traits, name) ?? name;
}

/** The market with the seats that `--reserve` gives to all its programs. */
export function reserveEverywhere(
  market: IndexedMarket,
  answers: Answers,
  warn: (warning: string) => void,
): IndexedMarket {
  const spell = speller(market);
  const given = reservesAmong(answers);
  const shares = new Map(given.map(([name, share]) => [spell(name), share]));
  if (shares.size < given.length) throw new MarketError("--reserve names a trait twice.");
  const order = reserveOrders.find((name) => name === answers["reserve-order"]);
  const unfilled = unfilledRules.find((name) => name === answers.unfilled) ?? "open";
  if (market.reserves.size > 0)
    throw new MarketError("This market has reserved seats of its own. Give those or --reserve.");
  if (!order) {
    throw new MarketError(
      "--reserve needs --reserve-order: reserved-first makes the seats a guaranteed minimum, and open-first puts them on top of those won openly. `tiermatch compare --reserve` shows both.",
    );
  }

  const reserves = new Map<number, IndexedReserves>();
  const inOrder = [...shares].sort(([a], [b]) => (a < b ? -1 : 1));
  let exempt = 0;
  market.capacity.forEach((capacity, program) => {
    const seats = inOrder
      .map(([trait, share]) => [trait, seatsOf(share, capacity)] as const)
      .filter(([, count]) => count > 0);
    const total = seats.reduce((sum, [, count]) => sum + count, 0);
    if (total === 0 || capacity === 0) return;
    if (market.groupOf.has(program) || (market.lastTie.get(program) ?? "lottery") !== "lottery")
      return void exempt++;
    if (total > capacity) {
      throw new MarketError(
        `--reserve comes to ${countOf(total, "seat")} at program ${quote(market.programs.ids[program])}, which has ${capacity}.`,
      );
    }
    reserves.set(program, { order, unfilled, seats: new Map(seats) });
  });
  if (exempt > 0)
    warn(
      `--reserve does not apply to ${countOf(exempt, "program")} with a group or a last-tie rule.`,
    );
  else if (reserves.size === 0) warn("--reserve had no effect: it comes to no seat anywhere.");
  return { ...market, reserves };
}
