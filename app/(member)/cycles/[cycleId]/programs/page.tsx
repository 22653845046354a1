import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Pagination } from "@/components/ui/pagination";
import { SearchBox } from "@/components/ui/search-box";
import { sayIn } from "@/lib/core/cycles/say";
import { applicationsHaveClosed } from "@/lib/core/cycles/schedule";
import { browsePrograms } from "@/lib/market/applications/browse-programs";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getOwnProgress } from "@/lib/market/participants/get-own-progress";
import { pageQuery } from "@/lib/platform/paging";
import { ProgramCard } from "./program-card";

export async function generateMetadata(props: PageProps<"cycleId">): Promise<Metadata> {
  const { cycleId } = await props.params;
  const { cycle } = await load(getOwnApplicant, { cycleId });
  return { title: sayIn(cycle)("Programs") };
}

export default async function ProgramsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const searchParams = await props.searchParams;
  const query = pageQuery.parse(searchParams);
  const onlyApplied = searchParams.show === "applied";
  const [{ cycle, withdrawnAt }, { applications, ranksToApply }, programs] = await Promise.all([
    load(getOwnApplicant, { cycleId }),
    load(getOwnProgress, { cycleId }),
    load(browsePrograms, { cycleId, query, onlyApplied }),
  ]);
  const isOpen = cycle.state === "open" && !withdrawnAt;
  const base = `/cycles/${cycleId}`;
  const say = sayIn(cycle);
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <SearchBox
          label={say("Search programs")}
          placeholder={say("Program, institution or city")}
        />
        <ButtonLink
          variant="secondary"
          href={`${base}/programs${onlyApplied ? "" : "?show=applied"}`}
        >
          {onlyApplied ? say("Show all programs") : `Show applied (${applications})`}
        </ButtonLink>
        {isOpen && (applications > 0 || ranksToApply !== "none") && (
          <ButtonLink href={`${base}/ranking`} className="ml-auto">
            {ranksToApply === "all" ? "Order your list" : say("Rank your programs")}
          </ButtonLink>
        )}
      </div>
      {programs.total === 0 ? (
        <EmptyState
          title={query.q ? say`No program matches “${query.q}”` : say("No programs here yet")}
        />
      ) : (
        <ul className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
          {programs.rows.map((program) => (
            <ProgramCard
              key={program.id}
              cycleId={cycleId}
              program={program}
              isOpen={isOpen}
              mayApply={isOpen && !applicationsHaveClosed(cycle)}
            />
          ))}
        </ul>
      )}
      <Pagination page={programs.page} pageSize={programs.pageSize} total={programs.total} />
    </>
  );
}
