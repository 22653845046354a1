import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { NameCell } from "@/components/participants/name-cell";
import { PagedTable } from "@/components/ui/paged-table";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { FEWEST_PEOPLE, wasOversubscribed, type Withheld } from "@/lib/market/figures/past-figure";
import { listFigures } from "@/lib/office/figures/get-figures";
import { pageQuery } from "@/lib/platform/paging";
import { FiguresCard } from "../figures-card";

export const metadata: Metadata = { title: "Last cycle’s figures" };

const WITHHELD: Record<Withheld, string> = {
  few: `Withheld: under ${FEWEST_PEOPLE} people`,
  hidden: "Withheld: a hidden field",
  priority: "Withheld: a priority came first",
};

export default async function FiguresPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = pageQuery.parse(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const page = await load(listFigures, { cycleId, query });
  const say = sayIn(cycle);
  return (
    <>
      <FiguresCard cycle={cycle} isAboveTable />
      {(page.total > 0 || query.q) && (
        <PagedTable
          caption="Figures"
          page={page}
          search={query.q}
          rowKey={({ programId }) => programId}
          empty="No figures"
          columns={[
            {
              header: say("Program"),
              cell: ({ program }) => (
                <NameCell name={program.name} detail={program.institution.name} />
              ),
            },
            { header: "Seats", align: "right", cell: (row) => row.seats },
            { header: "Applications", align: "right", cell: (row) => row.applications },
            { header: say("Top tier"), align: "right", cell: (row) => row.first ?? "Withheld" },
            { header: "Oversubscribed", cell: (row) => (wasOversubscribed(row) ? "Yes" : "No") },
            {
              header: "Cut-off score",
              cell: (row) => row.cutoff ?? WITHHELD[row.withheld as Withheld] ?? "None",
            },
          ]}
        />
      )}
    </>
  );
}
