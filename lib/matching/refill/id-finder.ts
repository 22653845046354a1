import { type IndexedMarket, NONE, type Placement } from "../indexed-market";
import { MarketError, quote } from "../market-error";
import type { Assignment } from "../result";

/** From ids to a market's indices. An unknown id is a `MarketError`. */
export type IdFinder = Record<"applicant" | "program" | "group", (id: string) => number>;

export function idFinderFor({ applicants, programs, groups }: IndexedMarket): IdFinder {
  const finder = (noun: string, ids: readonly string[]): ((id: string) => number) => {
    const indexOf = new Map(ids.map((id, index) => [id, index]));
    return (id) => {
      const index = indexOf.get(id);
      if (index === undefined) throw new MarketError(`The market has no ${noun} ${quote(id)}.`);
      return index;
    };
  };
  return {
    applicant: finder("applicant", applicants.ids),
    program: finder("program", programs.ids),
    group: finder(
      "group",
      groups.map(({ id }) => id),
    ),
  };
}

export function placementOf(
  market: IndexedMarket,
  assignments: readonly Assignment[],
  find: IdFinder,
): Placement {
  const placement = new Int32Array(market.applicants.ids.length).fill(NONE);
  for (const { applicant, program } of assignments) {
    if (program !== null) placement[find.applicant(applicant)] = find.program(program);
  }
  return placement;
}
