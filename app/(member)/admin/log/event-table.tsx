import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Table } from "@/components/table/table";
import { listEvents, type EventRow } from "@/lib/office/audit/list-events";
import type { TableQuery } from "@/lib/platform/tables/table-query";

function Event({ actor, did }: EventRow): ReactNode {
  return (
    <span className="font-normal">
      <bdi className="font-medium">{actor ?? "Tiermatch"}</bdi> {did}.
    </span>
  );
}

export async function EventTable(props: {
  cycleId?: string;
  query: TableQuery;
}): Promise<ReactNode> {
  return (
    <Table
      caption="Events"
      source={props.cycleId ? { table: "cycle-log", of: props.cycleId } : { table: "log" }}
      page={await load(listEvents, props)}
      empty="Nothing has happened yet"
      cells={{ what: Event }}
    />
  );
}
