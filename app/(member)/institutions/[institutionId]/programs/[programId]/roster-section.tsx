import type { ReactNode } from "react";
import { Table } from "@/components/table/table";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import type { Column } from "@/components/ui/data-table";
import { countOf } from "@/components/ui/format";
import { Menu, MenuItem } from "@/components/ui/menu";
import { PageHeader } from "@/components/ui/page-header";
import { ROSTER_STATUSES, rosterTable } from "@/lib/office/tables/staff-tables";
import type { RosterEntry } from "@/lib/outcome/results/get-roster";
import type { SeatChanges } from "@/lib/outcome/results/get-seat-changes";
import { shownValue } from "@/lib/platform/tables/table";
import { tableQuery, type TableQuery } from "@/lib/platform/tables/table-query";

const TONES = {
  accepted: "success",
  "not final": "neutral",
  exception: "info",
  "exception, accepted": "success",
} as const;

function Status({ status }: RosterEntry): ReactNode {
  return status && <Badge tone={TONES[status]}>{ROSTER_STATUSES[status]}</Badge>;
}

export function emptyRoster({ omitsRound }: SeatChanges): string {
  return omitsRound ? "Nobody holds a place from this round" : "Nobody holds a place here";
}

/** Says which rounds a roster covers and what its statuses mean, after the sentence that counts it. */
export function rosterNote(roster: readonly RosterEntry[], { omitsRound }: SeatChanges): string {
  const later = roster.filter(({ round = 1 }) => round > 1).length;
  const open = roster.filter(({ status }) => status === "not final").length;
  return [
    later > 0 && ` ${countOf(later, "place is", "places are")} from a later round.`,
    omitsRound && " This leaves out a later round, whose places have not been published to you.",
    open > 0 &&
      ` ${countOf(open, "place is", "places are")} not final, and may still change hands.`,
    roster.some(({ status }) => status?.startsWith("exception")) &&
      " An exception is a place that the match office gave by hand.",
  ]
    .filter(Boolean)
    .join("");
}

/** For the printed roster, which has every row. */
export function rosterColumns(roster: readonly RosterEntry[]): Column<RosterEntry>[] {
  return rosterTable(roster, tableQuery({})).columns.map((column) => ({
    header: column.header,
    cell: column.key === "status" ? Status : (entry) => shownValue(column, entry)?.toString(),
  }));
}

interface RosterProps {
  roster: RosterEntry[];
  programId: string;
  capacity: number;
  since: SeatChanges;
  /** The address of the program's page. */
  base: string;
  query: TableQuery;
}

export function RosterSection({
  roster,
  programId,
  capacity,
  since,
  base,
  query,
}: RosterProps): ReactNode {
  return (
    <section className="mb-4 space-y-4">
      <PageHeader
        level={2}
        title="Your roster"
        description={`${roster.length} of ${countOf(capacity, "seat")} filled.${rosterNote(roster, since)}`}
        actions={
          <>
            <ButtonLink variant="secondary" href={`${base}/roster`}>
              Printable roster
            </ButtonLink>
            <Menu variant="secondary" trigger="Export all fields">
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
      <Table
        caption="Roster"
        source={{ table: "roster", of: programId }}
        page={rosterTable(roster, query)}
        empty={emptyRoster(since)}
        cells={{ status: Status }}
      />
    </section>
  );
}
