import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { PageHeader } from "@/components/ui/page-header";
import { listSteps } from "@/lib/office/desk/list-steps";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CycleTable } from "../../_tables/cycle-table";

export const metadata: Metadata = { title: "History since publication" };

export default async function HistoryPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = tableQuery(await props.searchParams);
  return (
    <>
      <PageHeader
        level={2}
        title="History"
        description="Every wave, added seat and exception since the result was published, the latest first."
      />
      <CycleTable
        cycleId={cycleId}
        table="history"
        caption="Changes"
        page={await load(listSteps, { cycleId, query })}
        empty="No wave, added seat or exception yet"
      />
    </>
  );
}
