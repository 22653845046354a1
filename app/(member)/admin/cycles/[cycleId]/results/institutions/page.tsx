import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { BarChart } from "@/components/charts/bar-chart";
import { Card } from "@/components/ui/card";
import type { Column } from "@/components/ui/data-table";
import { PagedTable } from "@/components/ui/paged-table";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { getLoad } from "@/lib/outcome/reports/get-reports";
import type { LoadRow } from "@/lib/outcome/reports/read-demand";
import { reportRequestOf } from "../report-request";

export const metadata: Metadata = { title: "Load" };

const CHARTED = 10;

const LIMIT: Column<LoadRow> = {
  header: "Limit",
  align: "right",
  cell: (row) => row.limit ?? "None",
};

export default async function LoadPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId, query } = await reportRequestOf(props);
  const say = sayIn(await load(getCycle, { cycleId }));
  const page = await load(getLoad, { cycleId, query });
  const title = say("Load by institution");
  return (
    <>
      {page.total > 0 && (
        <Card title={title} description="Of those in the table, the ones that took the most.">
          <BarChart
            title={title}
            categoryLabel={say("Institution")}
            horizontal
            stacked
            series={[{ name: "Filled" }, { name: "Unfilled" }]}
            rows={page.rows.slice(0, CHARTED).map(({ institution, unfilled, filled }) => ({
              label: institution,
              values: [filled, unfilled],
            }))}
          />
        </Card>
      )}
      <PagedTable
        caption={say("Institutions")}
        page={page}
        search={query.q}
        rowKey={({ institution }) => institution}
        empty={say("No institutions")}
        columns={[
          { header: say("Institution"), cell: (row) => row.institution },
          { header: say("Programs"), align: "right", cell: (row) => row.programs },
          { header: "Seats", align: "right", cell: (row) => row.seats },
          ...(page.rows.some(({ limit }) => limit !== null) ? [LIMIT] : []),
          { header: "Filled", align: "right", cell: (row) => row.filled },
          { header: "Unfilled", align: "right", cell: (row) => row.unfilled },
        ]}
      />
    </>
  );
}
