import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Pagination } from "@/components/ui/pagination";
import { SearchBox } from "@/components/ui/search-box";
import { sayIn } from "@/lib/core/cycles/say";
import { browsePrograms, programFilter } from "@/lib/market/applications/browse-programs";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getOwnProgress } from "@/lib/market/participants/get-own-progress";
import { pageQuery } from "@/lib/platform/paging";
import { ProgramCard } from "./program-card";
import { ProgramFilters } from "./program-filters";

export async function generateMetadata(props: PageProps<"cycleId">): Promise<Metadata> {
  const { cycleId } = await props.params;
  const { cycle } = await load(getOwnApplicant, { cycleId });
  return { title: sayIn(cycle)("Programs") };
}

export default async function ProgramsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const searchParams = await props.searchParams;
  const query = pageQuery.parse(searchParams);
  const filter = programFilter.parse(searchParams);
  const [applicant, { applications, ranksToApply }, programs] = await Promise.all([
    load(getOwnApplicant, { cycleId }),
    load(getOwnProgress, { cycleId }),
    load(browsePrograms, { cycleId, query, filter }),
  ]);
  const isOpen = applicant.cycle.state === "open" && !applicant.withdrawnAt;
  const isFiltered = Object.values(filter).some(Boolean);
  const base = `/cycles/${cycleId}`;
  const say = sayIn(applicant.cycle);
  return (
    <>
      <div className="flex flex-wrap items-start gap-2">
        <SearchBox
          label={say("Search programs")}
          placeholder={say(
            programs.cities.length > 0 ? "Program, institution or city" : "Program or institution",
          )}
        />
        <ProgramFilters
          institutions={programs.institutions}
          cities={programs.cities}
          hasRules={programs.hasRules}
        />
        {isOpen && (applications > 0 || ranksToApply !== "none") && (
          <ButtonLink href={`${base}/ranking`} className="max-sm:w-full">
            {ranksToApply === "all" ? "Order your list" : say("Rank your programs")}
          </ButtonLink>
        )}
      </div>
      {programs.total > 0 ? (
        <ul className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
          {programs.rows.map((program) => (
            <ProgramCard key={program.id} applicant={applicant} program={program} />
          ))}
        </ul>
      ) : isFiltered || query.q ? (
        <EmptyState
          title={
            isFiltered ? say("No program fits these filters") : say`No program matches “${query.q}”`
          }
          action={
            <ButtonLink variant="secondary" href={`${base}/programs`}>
              {say("Show all programs")}
            </ButtonLink>
          }
        />
      ) : (
        <EmptyState title={say("No programs here yet")} />
      )}
      <Pagination page={programs.page} pageSize={programs.pageSize} total={programs.total} />
    </>
  );
}
