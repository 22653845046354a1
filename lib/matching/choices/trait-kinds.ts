import type { IndexedMarket, IndexedReserves } from "../indexed-market";
import type { PairGraph } from "../pair-graph";

/** Applicants are of one kind when they could fill the same reserved seats of a program. */
export interface KindTable {
  /** For each kind, its traits as positions among the program's. */
  readonly traits: (readonly number[])[];
  kindOf(applicant: number): number;
}

/** Programs that reserve for the same traits share a table. Applicants are in the graph's numbering. */
export function kindTablesFor(
  market: IndexedMarket,
  { marketApplicant }: PairGraph,
): (reserves: IndexedReserves) => KindTable {
  const sets = new Map<readonly string[] | undefined, number>();
  const setOf = marketApplicant.map((row) => {
    if (!sets.has(market.traits[row])) sets.set(market.traits[row], sets.size);
    return sets.get(market.traits[row])!;
  });
  const traitSets = [...sets.keys()];

  function makeTable(reserved: readonly string[]): KindTable {
    const traits: number[][] = [];
    const kindOfKey = new Map<string, number>();
    const kindOfSet: number[] = [];
    function findKind(set: number): number {
      const own = (traitSets[set] ?? [])
        .map((trait) => reserved.indexOf(trait))
        .filter((at) => at >= 0);
      if (!kindOfKey.has(own.join())) kindOfKey.set(own.join(), traits.push(own) - 1);
      return kindOfKey.get(own.join())!;
    }
    return {
      traits,
      kindOf: (applicant) => (kindOfSet[setOf[applicant]] ??= findKind(setOf[applicant])),
    };
  }

  const tables = new Map<string, KindTable>();
  return ({ seats }) => {
    const key = JSON.stringify([...seats.keys()]);
    if (!tables.has(key)) tables.set(key, makeTable([...seats.keys()]));
    return tables.get(key)!;
  };
}
