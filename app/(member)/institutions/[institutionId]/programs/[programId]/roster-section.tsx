import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import type { Column } from "@/components/ui/data-table";
import { countOf } from "@/components/ui/format";
import { Menu, MenuItem } from "@/components/ui/menu";
import { PageHeader } from "@/components/ui/page-header";
import { PagedTable } from "@/components/ui/paged-table";
import type { RosterEntry } from "@/lib/outcome/results/get-roster";
import { pageOf, type PageQuery } from "@/lib/platform/paging";

const COLUMNS: Column<RosterEntry>[] = [
  { header: "Name", cell: (entry) => entry.name },
  { header: "Id", cell: (entry) => entry.code },
  { header: "Email", cell: (entry) => entry.email },
];

const SEAT: Column<RosterEntry> = { header: "Reserved seat", cell: (entry) => entry.reservedFor };

const STATUS_BADGES = {
  accepted: <Badge tone="success">Accepted</Badge>,
  "not final": <Badge>Not final</Badge>,
  exception: <Badge tone="info">Exception</Badge>,
  "exception, accepted": <Badge tone="success">Exception, accepted</Badge>,
};

const STATUS: Column<RosterEntry> = {
  header: "Status",
  cell: ({ status }) => status && STATUS_BADGES[status],
};

/** Says what the statuses on a roster mean, after the sentence that counts it. */
export function statusNote(roster: readonly RosterEntry[]): string {
  const open = roster.filter(({ status }) => status === "not final").length;
  return [
    open > 0 &&
      ` ${countOf(open, "place is", "places are")} not final, and may still change hands.`,
    roster.some(({ status }) => status?.startsWith("exception")) &&
      " An exception is a place that the match office gave by hand.",
  ]
    .filter(Boolean)
    .join("");
}

export function rosterColumns(roster: readonly RosterEntry[]): Column<RosterEntry>[] {
  const [name, ...details] = COLUMNS;
  return [
    name,
    ...(roster.some(({ status }) => status) ? [STATUS] : []),
    ...details,
    ...(roster.some(({ reservedFor }) => reservedFor) ? [SEAT] : []),
  ];
}

interface RosterProps {
  roster: RosterEntry[];
  capacity: number;
  /** The address of the program's page. */
  base: string;
  query: PageQuery;
}

export async function RosterSection({
  roster,
  capacity,
  base,
  query,
}: RosterProps): Promise<ReactNode> {
  return (
    <section className="mb-4 space-y-4">
      <PageHeader
        level={2}
        title="Your roster"
        description={`${roster.length} of ${countOf(capacity, "seat")} filled.${statusNote(roster)}`}
        actions={
          <>
            <ButtonLink variant="secondary" href={`${base}/roster`}>
              Printable roster
            </ButtonLink>
            <Menu variant="secondary" trigger="Export">
              <MenuItem download href={`${base}/roster/export?format=xlsx`}>
                As a workbook
              </MenuItem>
              <MenuItem download href={`${base}/roster/export?format=csv`}>
                As CSV
              </MenuItem>
            </Menu>
          </>
        }
      />
      <PagedTable
        caption="Roster"
        page={await pageOf(roster, query, (entry) => Object.values(entry).join(" "))}
        search={query.q}
        rowKey={(entry) => entry.code}
        empty="Nobody holds a place here"
        columns={rosterColumns(roster)}
      />
    </section>
  );
}
