import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { countOf, formatNumber } from "@/components/ui/format";
import { getReserved } from "@/lib/outcome/reports/get-reports";
import { CycleTable } from "../../_tables/cycle-table";
import { reportRequestOf } from "../report-request";
import { withResult } from "../with-result";

export const metadata: Metadata = { title: "Reserved seats" };

async function ReservedPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId, query } = await reportRequestOf(props);
  const page = await load(getReserved, { cycleId, query });
  return (
    <>
      <ul className="text-muted flex flex-wrap gap-x-8 gap-y-1 text-sm empty:hidden">
        {page.byTrait.map(({ trait, label, seats, held }) => (
          <li key={trait}>
            <bdi className="text-ink font-medium">{label}</bdi>: {formatNumber(held)} of{" "}
            {countOf(seats, "seat")} held
          </li>
        ))}
      </ul>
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

export default withResult(ReservedPage);
