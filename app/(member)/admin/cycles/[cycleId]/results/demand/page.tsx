import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { BarChart } from "@/components/charts/bar-chart";
import { NameCell } from "@/components/participants/name-cell";
import { Card } from "@/components/ui/card";
import type { Column } from "@/components/ui/data-table";
import { PagedTable } from "@/components/ui/paged-table";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { programName } from "@/lib/core/names";
import { getDemand } from "@/lib/outcome/reports/get-reports";
import { reportRequestOf } from "../report-request";

export const metadata: Metadata = { title: "Demand" };

const CHARTED = 8;

export default async function DemandPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId, query } = await reportRequestOf(props);
  const say = sayIn(await load(getCycle, { cycleId }));
  const page = await load(getDemand, { cycleId, query });
  const charted = page.rows.slice(0, CHARTED);
  const withCutoff = page.rows.filter(({ cutoff }) => cutoff !== null).slice(0, CHARTED);
  const scores: Column<(typeof page.rows)[number]>[] = [
    { header: "Minimum score", align: "right", cell: (row) => row.minimumScore ?? "None" },
    { header: "Cut-off score", align: "right", cell: (row) => row.cutoff ?? "None" },
  ];
  return (
    <>
      {charted.length > 0 && (
        <div className="grid gap-6 lg:auto-cols-fr lg:grid-flow-col">
          <Card title="Demand" description="The most wanted of those in the table.">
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
      <PagedTable
        caption={say("Programs")}
        page={page}
        search={query.q}
        rowKey={({ code }) => code}
        empty={say("No programs")}
        columns={[
          {
            header: say("Program"),
            cell: ({ name, institution }) => <NameCell name={name} detail={institution} />,
          },
          { header: "Applications", align: "right", cell: (row) => row.applications },
          { header: say("Top tier"), align: "right", cell: (row) => row.first },
          { header: "Seats", align: "right", cell: (row) => row.seats },
          { header: "Filled", align: "right", cell: (row) => row.filled },
          ...(page.rows.some((row) => row.cutoff ?? row.minimumScore) ? scores : []),
        ]}
      />
    </>
  );
}
