import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay } from "@/app/_server/office-words";
import { DataTable } from "@/components/ui/data-table";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { PageHeader } from "@/components/ui/page-header";
import { Pagination } from "@/components/ui/pagination";
import { listSteps, type StepRow } from "@/lib/office/desk/list-steps";
import { pageQuery } from "@/lib/platform/paging";

export const metadata: Metadata = { title: "History since publication" };

export default async function HistoryPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = pageQuery.parse(await props.searchParams);
  const { rows, ...paging } = await load(listSteps, { cycleId, query });
  const say = await officeSay(cycleId);

  function inWords({
    kind,
    wave,
    moved,
    seats,
    program,
    applicant,
    applicantId,
  }: StepRow): ReactNode {
    if (kind === "wave") return `Wave ${wave} moved ${countOf(moved, say("applicant"))}`;
    if (kind === "seats")
      return `${countOf(seats ?? 0, "seat")} added to ${program ?? "a shared limit"}`;
    return (
      <>
        Exception:{" "}
        <Link href={`/admin/cycles/${cycleId}/offers/people/${applicantId}`} className="link">
          {applicant}
        </Link>{" "}
        {kind === "release" ? `released from ${program}` : `placed at ${program} by hand`}
      </>
    );
  }

  return (
    <>
      <PageHeader
        level={2}
        title="History"
        description="The first result never changes. These steps follow it, the latest first."
      />
      <DataTable
        caption="Steps"
        rows={rows}
        rowKey={(row) => row.number}
        empty="No wave, added seat or exception yet"
        columns={[
          {
            header: "What",
            cell: (row) => (
              <>
                {inWords(row)}
                {row.reason && <p className="text-muted font-normal">“{row.reason}”</p>}
              </>
            ),
          },
          {
            header: "By",
            cell: ({ madeBy, confirmedBy }) =>
              [madeBy ?? "Schedule", confirmedBy].filter(Boolean).join(" and "),
          },
          { header: "When", cell: (row) => <LocalTime value={row.at} format="short" /> },
          { header: "Step", align: "right", cell: (row) => row.number },
        ]}
      />
      <Pagination {...paging} />
    </>
  );
}
