import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay, officeTitle } from "@/app/_server/office-words";
import { NameCell } from "@/components/participants/name-cell";
import { Badge } from "@/components/ui/badge";
import type { Column } from "@/components/ui/data-table";
import { PagedTable } from "@/components/ui/paged-table";
import type { PlacementRow } from "@/lib/core/cycles/result-rows";
import { listPlacements } from "@/lib/outcome/reports/list-report";
import { StatusBadge } from "../offers/status-badge";
import { LeftOverFilter } from "./left-over-filter";
import { reportRequestOf } from "./report-request";

export const generateMetadata = officeTitle("Results by applicant");

const ROUND: Column<PlacementRow> = { header: "Round", align: "right", cell: (row) => row.round };

const STATUS: Column<PlacementRow> = {
  header: "Status",
  cell: (row) => <StatusBadge status={row.status} />,
};

const SEAT: Column<PlacementRow> = { header: "Reserved seat", cell: (row) => row.reservedFor };

export default async function PlacementsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const request = await reportRequestOf(props);
  const page = await load(listPlacements, request);
  const say = await officeSay(request.cycleId);
  const hasStatus = page.rows.some(({ status }) => status !== "placed" && status !== "unplaced");
  return (
    <PagedTable
      caption="Placements"
      page={page}
      search={request.query.q}
      filters={<LeftOverFilter isOn={request.onlyLeftOver} label="Show only the unplaced" />}
      rowKey={(row) => row.code}
      empty="Everyone was placed"
      columns={[
        {
          header: say("Applicant"),
          cell: ({ name, code }) => <NameCell name={name} detail={code} />,
        },
        {
          header: "Placed at",
          cell: ({ program, institution }) =>
            program === null ? (
              !hasStatus && <Badge tone="warning">Unplaced</Badge>
            ) : (
              <NameCell name={program} detail={institution} />
            ),
        },
        ...(hasStatus ? [STATUS] : []),
        ...(page.rows.some((row) => row.reservedFor) ? [SEAT] : []),
        ...(page.rows.some((row) => (row.round ?? 1) > 1) ? [ROUND] : []),
        { header: say("Their tier"), align: "right", cell: (row) => row.tier },
      ]}
    />
  );
}
