import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { BarChart } from "@/components/charts/bar-chart";
import { Card } from "@/components/ui/card";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { getLoad } from "@/lib/outcome/reports/get-reports";
import { CycleTable } from "../../_tables/cycle-table";
import { reportRequestOf } from "../report-request";
import { withResult } from "../with-result";

export const metadata: Metadata = { title: "Load" };

const CHARTED = 10;

async function LoadPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId, query } = await reportRequestOf(props);
  const say = sayIn(await load(getCycle, { cycleId }));
  const page = await load(getLoad, { cycleId, query });
  const title = say("Load by institution");
  const rows = page.rows.slice(0, CHARTED);
  const isLimited = rows.some(({ unfilled, room }) => room < unfilled);
  const series = isLimited
    ? ["Filled", "Unfilled, within the limit", "Unfilled, beyond the limit"]
    : ["Filled", "Unfilled"];
  return (
    <>
      {page.total > 0 && (
        <Card title={title} description="It follows the first rows of the table below.">
          <BarChart
            title={title}
            categoryLabel={say("Institution")}
            horizontal
            stacked
            series={series.map((name) => ({ name }))}
            rows={rows.map(({ institution, unfilled, filled, room }) => ({
              label: institution,
              values: [filled, room, unfilled - room],
            }))}
          />
        </Card>
      )}
      <CycleTable
        cycleId={cycleId}
        table="load"
        caption={say("Institutions")}
        page={page}
        empty={say("No institutions")}
      />
    </>
  );
}

export default withResult(LoadPage);
