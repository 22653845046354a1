import { CircleCheck, Inbox } from "lucide-react";
import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay } from "@/app/_server/office-words";
import { requireActor } from "@/app/_server/session";
import { EmptyState } from "@/components/ui/empty-state";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { may } from "@/lib/core/authorise";
import { overviewOf } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { describeShortfall } from "@/lib/matching/usable-seats";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { findingKinds, remedyOf } from "@/lib/office/readiness/findings";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { findNamed } from "@/lib/office/tables/find-named";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { ReminderDialog } from "../_schedule/reminder-dialog";
import { ShortfallNotice } from "../_stages/shortfall-notice";
import { CycleTable } from "../_tables/cycle-table";
import { FindingKinds } from "./finding-kinds";

export const metadata: Metadata = { title: "Readiness" };

export default async function ReadinessPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const searchParams = await props.searchParams;
  const query = tableQuery(searchParams);
  const kind = findingKinds.find((each) => each === searchParams.kind);
  const { state, importsOnly } = overviewOf(await load(getCycle, { cycleId }));
  const say = await officeSay(cycleId);
  const { at, counts, remedies, page } = await load(getReadiness, { cycleId, query });
  const codes = page.rows.map(({ code }) => code);
  const ids = await load(findNamed, {
    cycleId,
    applicants: codes,
    programs: codes,
    institutions: [],
  });
  const size = await load(countSubmissions, { cycleId });
  const applicants = size.applicants.total;
  const lacking = [applicants === 0 && "applicants", size.programs.total === 0 && "programs"]
    .filter(Boolean)
    .join(" and no ");
  const faults = counts["cannot-run"];
  const base = `/admin/cycles/${cycleId}`;
  const canMend =
    (state === "draft" || state === "open") && may(await requireActor(), "change", cycleId);
  return (
    <>
      <PageHeader
        level={2}
        back={state === "closed" ? { href: base, label: "Back to the overview" } : undefined}
        title="Readiness"
        description={
          <>
            What is missing or looks like a slip, as of <LocalTime value={at} format="time" />.{" "}
            {remedies.length > 0 && `${faults > 0 ? "Some" : "None"} of it stops the match.`}
          </>
        }
        actions={state === "open" && <ReminderDialog cycleId={cycleId} />}
      />
      {state === "closed" && (
        <Notice>
          Lists, scores and seats are frozen. To change any of them, first{" "}
          <Link href={`${base}#${importsOnly ? "correction" : "schedule"}`} className="link">
            {importsOnly ? "take the run back" : "reopen the cycle"}
          </Link>
          .
        </Notice>
      )}
      <ShortfallNotice cycleId={cycleId} counts={size} applicants={applicants} />
      <FindingKinds {...{ counts, remedies, base, canMend, say }} chosen={kind} />
      {kind && (
        <Link href={`${base}/readiness`} scroll={false} className="link -mt-3 w-fit text-sm">
          Show all findings
        </Link>
      )}
      <CycleTable
        cycleId={cycleId}
        table="findings"
        caption="Findings"
        page={page}
        empty={
          lacking ? (
            <EmptyState
              icon={<Inbox />}
              title="Nothing to check yet"
              description={say(`This cycle has no ${lacking}. Import or add them first.`)}
            />
          ) : describeShortfall(size, applicants) ? (
            <EmptyState
              icon={<CircleCheck />}
              title="Nothing else to report"
              description="No list or score is missing."
            />
          ) : (
            <EmptyState
              icon={<CircleCheck />}
              title="Nothing to report"
              description="No list or score is missing, and no rule, list or number of seats looks like a slip."
            />
          )
        }
        actions={(finding) => {
          const remedy = canMend && remedyOf(finding, ids[`${finding.side}s`].get(finding.code));
          return (
            remedy && (
              <Link href={`${base}/${remedy.path}`} className="link whitespace-nowrap">
                {remedy.label}
              </Link>
            )
          );
        }}
      />
    </>
  );
}
