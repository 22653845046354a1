import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay } from "@/app/_server/office-words";
import { cn } from "@/components/ui/cn";
import { formatNumber } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { overviewOf } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { FINDING_KINDS, findingKinds, remedyOf } from "@/lib/office/readiness/findings";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { findNamed } from "@/lib/office/tables/find-named";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { ReminderDialog } from "../_schedule/reminder-dialog";
import { CycleTable } from "../_tables/cycle-table";

export const metadata: Metadata = { title: "Readiness" };

export default async function ReadinessPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const searchParams = await props.searchParams;
  const query = tableQuery(searchParams);
  const kind = findingKinds.find((each) => each === searchParams.kind);
  const { state, importsOnly } = overviewOf(await load(getCycle, { cycleId }));
  const say = await officeSay(cycleId);
  const { at, counts, page } = await load(getReadiness, { cycleId, query });
  const codes = page.rows.map(({ code }) => code);
  const ids = await load(findNamed, {
    cycleId,
    applicants: codes,
    programs: codes,
    institutions: [],
  });
  const faults = counts["cannot-run"];
  const base = `/admin/cycles/${cycleId}/readiness`;
  return (
    <>
      <PageHeader
        level={2}
        back={
          state === "closed"
            ? { href: `/admin/cycles/${cycleId}`, label: "Back to the overview" }
            : undefined
        }
        title="Readiness"
        description={
          <>
            What is missing or looks like a slip, as of <LocalTime value={at} format="time" />.{" "}
            {faults > 0 ? "Some of it stops the match." : "None of it stops the match."}
          </>
        }
        actions={state === "open" && <ReminderDialog cycleId={cycleId} />}
      />
      {state === "closed" && (
        <Notice>
          Lists, scores and seats are frozen. To change any of them, first{" "}
          <Link
            href={`/admin/cycles/${cycleId}#${importsOnly ? "correction" : "schedule"}`}
            className="link"
          >
            {importsOnly ? "take the run back" : "reopen the cycle"}
          </Link>
          .
        </Notice>
      )}
      {faults > 0 && (
        <Notice
          tone="danger"
          title="The match cannot run as things stand"
          actions={
            <Link href={`/admin/cycles/${cycleId}/seats`} className="link">
              Go to Seats
            </Link>
          }
        >
          {FINDING_KINDS["cannot-run"].advice}
        </Notice>
      )}
      <nav aria-label="Kinds of finding" className="grid grid-cols-3 gap-2 sm:gap-3 lg:grid-cols-5">
        {findingKinds
          .filter((each) => each !== "cannot-run")
          .map((each) => (
            <Link
              key={each}
              href={each === kind ? base : `${base}?kind=${each}`}
              scroll={false}
              aria-current={each === kind ? "true" : undefined}
              className={cn(
                "hover:border-accent flex flex-col justify-between rounded-xl border p-3 transition-colors sm:p-4",
                each === kind ? "border-accent bg-accent-soft" : "bg-surface",
              )}
            >
              <span className="text-muted block text-xs sm:text-sm">
                {FINDING_KINDS[each].label}
              </span>
              <span
                className={cn(
                  "heading block text-2xl tabular-nums sm:text-3xl",
                  counts[each] ? "text-warning" : "text-muted",
                )}
              >
                {formatNumber(counts[each])}
              </span>
            </Link>
          ))}
      </nav>
      {kind && (
        <Notice
          actions={
            <Link href={base} scroll={false} className="link">
              Show all findings
            </Link>
          }
        >
          {say(FINDING_KINDS[kind].advice)}
        </Notice>
      )}
      <CycleTable
        cycleId={cycleId}
        table="findings"
        caption="Findings"
        page={page}
        empty="Nothing to report"
        actions={(finding) => {
          const { label, path } = remedyOf(finding, ids[`${finding.side}s`].get(finding.code));
          return (
            <Link
              href={`/admin/cycles/${cycleId}/${path}`}
              className="link inline-block py-1 whitespace-nowrap"
            >
              {label}
            </Link>
          );
        }}
      />
    </>
  );
}
