import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeTitle } from "@/app/_server/office-words";
import { listPlacements } from "@/lib/outcome/reports/list-report";
import { CycleTable } from "../_tables/cycle-table";
import { StatusBadge } from "../offers/status-badge";
import { reportRequestOf } from "./report-request";
import { withResult } from "./with-result";

export const generateMetadata = officeTitle("Results by applicant");

async function PlacementsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const request = await reportRequestOf(props, { status: ["unplaced", "released"] });
  const { cycleId } = request;
  return (
    <CycleTable
      cycleId={cycleId}
      table="placements"
      caption="Placements"
      page={await load(listPlacements, request)}
      empty="Nobody took part"
      cells={{ status: (row) => <StatusBadge status={row.status} /> }}
    />
  );
}

export default withResult(PlacementsPage);
