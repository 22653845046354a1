import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import type { Column } from "@/components/ui/data-table";
import { LocalTime } from "@/components/ui/local-time";
import { PagedTable } from "@/components/ui/paged-table";
import { isolate } from "@/lib/core/names";
import { listEvents, type EventRow } from "@/lib/office/audit/list-events";
import type { PageQuery } from "@/lib/platform/paging";

function Event({ actor, did, details }: EventRow): ReactNode {
  return (
    <>
      <p className="font-normal">
        <span className="font-medium">{actor ?? "Tiermatch"}</span> {did}.
      </p>
      {details.length > 0 && (
        <p className="text-muted mt-0.5 text-xs font-normal wrap-anywhere">
          {details.map(([label, value]) => `${label}: ${isolate(value)}`).join(" · ")}
        </p>
      )}
    </>
  );
}

const EVENT: Column<EventRow> = { header: "What happened", cell: (event) => <Event {...event} /> };
const CYCLE: Column<EventRow> = { header: "Cycle", cell: (event) => event.cycle };
const TIME: Column<EventRow> = {
  header: "When",
  cell: ({ at }) => (
    <span className="whitespace-nowrap">
      <LocalTime value={at} format="short" />
    </span>
  ),
};

export async function EventTable(props: {
  cycleId?: string;
  query: PageQuery;
}): Promise<ReactNode> {
  return (
    <PagedTable
      caption="Events"
      page={await load(listEvents, props)}
      search={props.query.q}
      rowKey={(event) => event.id}
      empty="Nothing has happened yet"
      columns={props.cycleId ? [EVENT, TIME] : [EVENT, CYCLE, TIME]}
    />
  );
}
