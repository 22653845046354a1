import { type IndexedMarket, NONE } from "../indexed-market";
import { MarketError, quote } from "../market-error";
import type { IdFinder } from "./id-finder";
import type { AddedSeats, WaveRecord } from "./wave-record";

/** The limits of a wave: with the seats that were added, and without those given by hand. */
export function countSeatsLeft(
  market: IndexedMarket,
  { addedSeats, placedByHand }: WaveRecord,
  find: IdFinder,
): Pick<IndexedMarket, "capacity" | "reserves" | "groups"> {
  const capacity = market.capacity.slice();
  const reserves = new Map(market.reserves);
  const groups = [...market.groups];

  function changeProgram(program: number, seats: number, trait: AddedSeats["trait"]): void {
    const name = `Program ${quote(market.programs.ids[program])}`;
    const own = reserves.get(program);
    if (own && trait === undefined) {
      throw new MarketError(
        `${name} reserves seats, so name their kind: a "trait", or null for open seats.`,
      );
    }
    capacity[program] += seats;
    if (typeof trait === "string") {
      if (!own?.seats.has(trait))
        throw new MarketError(`${name} reserves no seats for ${quote(trait)}.`);
      reserves.set(program, {
        ...own,
        seats: new Map(own.seats).set(trait, own.seats.get(trait)! + seats),
      });
    }
    const reserved = [...(reserves.get(program)?.seats.values() ?? [])];
    const open = reserved.reduce((left, count) => left - count, capacity[program]);
    if (Math.min(open, ...reserved) < 0)
      throw new MarketError(`${name} has no such seat to give by hand.`);
  }

  function change({ program, group, seats, trait }: AddedSeats): void {
    if (program !== undefined) changeProgram(find.program(program), seats, trait);
    let at =
      program === undefined
        ? find.group(group ?? "")
        : (market.groupOf.get(find.program(program)) ?? NONE);
    for (; at !== NONE; at = groups[at].parent) {
      groups[at] = { ...groups[at], capacity: groups[at].capacity + seats };
      if (groups[at].capacity < 0)
        throw new MarketError(`Group ${quote(groups[at].id)} has no seat to give by hand.`);
    }
  }

  for (const added of addedSeats) {
    const { program, group, seats, trait } = added;
    if ((program === undefined) === (group === undefined) || (group !== undefined && trait)) {
      throw new MarketError(
        "Added seats name either a program or a group, and only a program's have a trait.",
      );
    }
    if (!Number.isSafeInteger(seats) || seats < 1) {
      throw new MarketError(
        `Seats can be added but not taken away: ${quote(program ?? group)} gets ${quote(seats)}.`,
      );
    }
    change(added);
  }
  for (const { program, seat, trait } of placedByHand)
    if (seat === "free") change({ program, seats: -1, trait });
  return { capacity, reserves, groups };
}
