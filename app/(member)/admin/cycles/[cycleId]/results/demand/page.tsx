import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { BarChart } from "@/components/charts/bar-chart";
import { Card } from "@/components/ui/card";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { programName } from "@/lib/core/names";
import { getDemand } from "@/lib/outcome/reports/get-reports";
import { CycleTable } from "../../_tables/cycle-table";
import { reportRequestOf } from "../report-request";
import { withResult } from "../with-result";

export const metadata: Metadata = { title: "Demand" };

const CHARTED = 8;

async function DemandPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId, query } = await reportRequestOf(props);
  const say = sayIn(await load(getCycle, { cycleId }));
  const page = await load(getDemand, { cycleId, query });
  const charted = page.rows.slice(0, CHARTED);
  const withCutoff = page.rows.filter(({ cutoff }) => cutoff !== null).slice(0, CHARTED);
  return (
    <>
      {charted.length > 0 && (
        <div className="grid gap-6 lg:auto-cols-fr lg:grid-flow-col">
          <Card
            title="Demand"
            description={say(
              "How many ranked each program first, beside its seats. It follows the first rows of the table below.",
            )}
          >
            <BarChart
              title="Demand"
              categoryLabel={say("Program")}
              horizontal
              series={[{ name: say("Top tier") }, { name: "Seats" }]}
              rows={charted.map(({ first, seats, ...program }) => ({
                label: programName(program),
                values: [first, seats],
              }))}
            />
          </Card>
          {withCutoff.length > 0 && (
            <Card
              title="Cut-off scores"
              description="The score of the last person taken on an open seat. With seats to spare, there is none."
            >
              <BarChart
                title="Cut-off scores"
                categoryLabel={say("Program")}
                horizontal
                series={[{ name: "Cut-off score" }]}
                rows={withCutoff.map(({ cutoff, ...program }) => ({
                  label: programName(program),
                  values: [Number(cutoff)],
                }))}
              />
            </Card>
          )}
        </div>
      )}
      <CycleTable
        cycleId={cycleId}
        table="demand"
        caption={say("Programs")}
        page={page}
        empty={say("No programs")}
      />
    </>
  );
}

export default withResult(DemandPage);
