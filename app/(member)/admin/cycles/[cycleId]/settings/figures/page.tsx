import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { listFigures } from "@/lib/office/figures/list-figures";
import { isNarrowed } from "@/lib/platform/tables/table";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CycleTable } from "../../_tables/cycle-table";
import { FiguresCard } from "../figures-card";

export const metadata: Metadata = { title: "Last cycle’s figures" };

export default async function FiguresPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = tableQuery(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const page = await load(listFigures, { cycleId, query });
  return (
    <>
      <FiguresCard cycle={cycle} isAboveTable />
      {(page.total > 0 || isNarrowed(page.view)) && (
        <CycleTable
          cycleId={cycleId}
          table="past-figures"
          caption="Figures"
          page={page}
          cells={{ cutoff: ({ cutoff, withheld }) => cutoff ?? (withheld ? "Not shown" : "None") }}
          empty="No figures"
        />
      )}
    </>
  );
}
