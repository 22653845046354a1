import type { ReactNode } from "react";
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

export function rosterColumns(roster: readonly RosterEntry[]): Column<RosterEntry>[] {
  return roster.some(({ reservedFor }) => reservedFor) ? [...COLUMNS, SEAT] : COLUMNS;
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
        description={`${roster.length} of ${countOf(capacity, "seat")} filled.`}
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
        empty="Nobody was placed here"
        columns={rosterColumns(roster)}
      />
    </section>
  );
}
