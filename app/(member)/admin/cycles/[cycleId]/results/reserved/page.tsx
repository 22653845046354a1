import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { countOf } from "@/components/ui/format";
import { Stat, StatGrid } from "@/components/ui/stat";
import { getReserved } from "@/lib/outcome/reports/get-reports";
import { CycleTable } from "../../_tables/cycle-table";
import { reportRequestOf } from "../report-request";

export const metadata: Metadata = { title: "Reserved seats" };

export default async function ReservedPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId, query } = await reportRequestOf(props);
  const page = await load(getReserved, { cycleId, query });
  return (
    <>
      <StatGrid>
        {page.byTrait.map(({ trait, label, seats, held }) => (
          <Stat
            key={trait}
            label={label}
            value={held}
            hint={`held, of ${countOf(seats, "reserved seat")}`}
          />
        ))}
      </StatGrid>
      <CycleTable
        cycleId={cycleId}
        table="reserved-seats"
        caption="Reserved seats"
        page={page}
        empty="No seats were reserved"
      />
    </>
  );
}
