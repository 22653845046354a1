import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay } from "@/app/_server/office-words";
import { NameCell } from "@/components/participants/name-cell";
import { PagedTable } from "@/components/ui/paged-table";
import { getReserved } from "@/lib/outcome/reports/get-reports";
import { reportRequestOf } from "../report-request";

export const metadata: Metadata = { title: "Reserved seats" };

export default async function ReservedPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId, query } = await reportRequestOf(props);
  const say = await officeSay(cycleId);
  return (
    <PagedTable
      caption="Reserved seats"
      page={await load(getReserved, { cycleId, query })}
      search={query.q}
      rowKey={({ code, trait }) => JSON.stringify([code, trait])}
      empty="No seats were reserved"
      columns={[
        {
          header: say("Program"),
          cell: ({ name, code }) => <NameCell name={name} detail={code} />,
        },
        { header: "Reserved for", wide: true, cell: (row) => row.label },
        { header: "Seats", align: "right", cell: (row) => row.seats },
        { header: "Held", align: "right", cell: (row) => row.held },
        { header: "Cut-off score", align: "right", cell: (row) => row.cutoff ?? "None" },
      ]}
    />
  );
}
