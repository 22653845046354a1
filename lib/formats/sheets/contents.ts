import { type NoFieldLeft, withEveryField } from "@/lib/matching/every-field";
import type { Applicant, Market, Program, Reserves } from "@/lib/matching/market";
import { seatsForPercentage } from "@/lib/matching/reserve-percentages";
import type { Contents, Entry, Share } from "./reading";

export function seatsOf(share: Share, capacity: number): number {
  return "seats" in share ? share.seats : seatsForPercentage(capacity, share.percent);
}

function toApplicant({ id, name, ranking = [], location, traits }: Entry): Applicant {
  return withEveryField<Applicant>({ id, name, ranking, location, traits });
}

export function toProgram(entry: Entry): Program {
  const { id, name, ranking = [], location, capacity = 0, lastTie, minimum } = entry;
  const { reserved = [], reserveOrder: order, unfilled } = entry;
  const seats = [...reserved].map(([trait, share]) => [trait, seatsOf(share, capacity)] as const);
  const kept = seats.filter(([, count]) => count > 0);
  return withEveryField<Program>({
    id,
    name,
    ranking,
    location,
    capacity,
    revertsTo: entry.revertsTo || undefined,
    reserves:
      order && kept.length > 0
        ? withEveryField<Reserves>({ order, unfilled, seats: Object.fromEntries(kept) })
        : undefined,
    lastTie,
    minimum,
  });
}

export function toMarket({ applicants, programs, couples, groups = [] }: Contents): Market {
  return withEveryField<Market>({
    applicants: applicants.map(toApplicant),
    programs: programs.map(toProgram),
    couples: couples.length > 0 ? couples : undefined,
    groups: groups.length > 0 ? groups : undefined,
  });
}

function fromProgram({ reserves, ...program }: Program): Entry {
  if (!reserves) return program;
  const { order: reserveOrder, unfilled, seats: counts, ...rest } = reserves;
  rest satisfies NoFieldLeft;
  const reserved = new Map(Object.entries(counts).map(([trait, seats]) => [trait, { seats }]));
  return { ...program, reserved, reserveOrder, unfilled };
}

export function fromMarket(market: Market): Contents {
  const { applicants, programs, couples = [], groups, ...rest } = market;
  rest satisfies NoFieldLeft;
  return { applicants, programs: programs.map(fromProgram), couples, groups, staff: [] };
}
