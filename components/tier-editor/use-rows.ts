import { useMemo } from "react";
import { useAssessing } from "@/components/assessments/use-assessing";
import type { Candidate } from "@/lib/market/rankings/list-state";
import type { Tiers } from "./operations";
import { inOrder, rankedRows, searchCandidates, unrankedRows, type Row } from "./rows";

export interface Rows {
  rows: Record<"ranked" | "unranked", Row[]>;
  /** Whether a search or a filter is on. */
  isNarrowed: boolean;
  /** On a program's submitted list: those who arrived after it. */
  unseen: ReadonlySet<string> | null;
  /** Everyone, hidden or not, in the order of the list and then of the unranked. */
  everyone: () => string[];
}

export function useRows(source: {
  tiers: Tiers;
  candidates: Candidate[];
  find: (id: string) => Candidate;
  query: string;
  late?: string[];
}): Rows {
  const { tiers, find, query, late } = source;
  const assessing = useAssessing();
  const candidates = assessing?.sorted ?? source.candidates;
  const passing = assessing?.passing;
  const isSorted = Boolean(assessing?.view.sort);
  const isTall = Boolean(assessing?.assessments.fields.length);
  const showing = useMemo(
    () => ({
      found: searchCandidates(candidates, query, passing),
      order: isSorted ? new Map(candidates.map(({ id }, at) => [id, at])) : null,
      isTall,
    }),
    [candidates, query, passing, isSorted, isTall],
  );
  return useMemo(() => {
    const unseen = late ? new Set(late) : null;
    return {
      rows: {
        ranked: rankedRows(tiers, find, showing),
        unranked: unrankedRows(tiers, candidates, showing, unseen),
      },
      isNarrowed: showing.found !== null,
      unseen,
      everyone: () => [
        ...new Set([
          ...tiers.flatMap(({ members }) => inOrder(members, showing)),
          ...candidates.map(({ id }) => id),
        ]),
      ],
    };
  }, [tiers, candidates, find, showing, late]);
}
