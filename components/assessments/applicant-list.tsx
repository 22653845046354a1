"use client";

import { useMemo, useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { searchCandidates } from "@/components/tier-editor/rows";
import { Button } from "@/components/ui/button";
import { formatNumber } from "@/components/ui/format";
import { SearchInput } from "@/components/ui/search-input";
import { ApplicantSummary } from "./applicant-summary";
import { useAssessing } from "./use-assessing";
import { ViewDialog, ViewSummary } from "./view-dialog";

const AT_ONCE = 24;

/** For a program that has no list to edit. */
export function ApplicantList(): ReactNode {
  const { sorted, passing } = useAssessing()!;
  const say = useSay();
  const [query, setQuery] = useState("");
  const [limit, setLimit] = useState(AT_ONCE);
  const shown = useMemo(() => {
    const found = searchCandidates(sorted, query, passing);
    return found ? sorted.filter(({ id }) => found.has(id)) : sorted;
  }, [sorted, query, passing]);
  const ids = (): string[] => shown.map(({ id }) => id);
  return (
    <section aria-label={say("Applicants")} className="flex flex-col gap-3">
      <div className="flex flex-wrap items-center gap-2 print:hidden">
        <h2 className="heading mr-auto text-xl max-sm:w-full">{say("Applicants")}</h2>
        <SearchInput
          label={say("Search applicants")}
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          className="min-w-0 flex-1 sm:max-w-xs"
        />
        <ViewDialog />
      </div>
      <ViewSummary />
      {shown.length === 0 && (
        <p className="text-muted py-12 text-center text-sm">Nobody fits your search or filters.</p>
      )}
      <ul className="grid grid-cols-1 gap-2 md:grid-cols-2 lg:grid-cols-3">
        {shown.slice(0, limit).map((candidate) => (
          <li key={candidate.id} className="bg-surface flex min-h-14 rounded-xl border px-3 py-2">
            <ApplicantSummary candidate={candidate} among={ids} />
          </li>
        ))}
      </ul>
      {shown.length > limit && (
        <Button variant="secondary" className="self-center" onClick={() => setLimit(limit * 2)}>
          Show more ({formatNumber(shown.length - limit)} left)
        </Button>
      )}
    </section>
  );
}
