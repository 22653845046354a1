import type { PlaceStatus } from "@/lib/core/offers/present-places";
import { STATUS_WORDS } from "@/lib/core/offers/statuses";
import { choiceColumn, numberColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TableColumn, TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";

export interface RosterRow {
  code: string;
  name: string;
  status: PlaceStatus;
  reservedFor: string | null;
  round: number;
}

export const APPLICANT_COLUMNS: TableColumn<{ code: string; name: string }>[] = [
  {
    key: "name",
    header: "Name",
    value: (row) => row.name,
    names: (row) => ["applicants", row.code],
  },
  { key: "id", header: "Id", value: (row) => row.code, under: "name" },
];

/** Who holds a program's seats, as the office sees it. */
export function programRosterTable(
  rows: readonly RosterRow[],
  query: TableQuery,
): TablePage<RosterRow> {
  const seat: TableColumn<RosterRow> = {
    key: "seat",
    header: "Reserved seat",
    value: (row) => row.reservedFor,
    filters: true,
    mayBeEmpty: true,
  };
  return tableOf<RosterRow>(
    {
      key: ({ code }) => code,
      text: ({ name, code }) => `${name} ${code}`,
      columns: [
        ...APPLICANT_COLUMNS,
        choiceColumn("status", "Status", STATUS_WORDS, (row) => row.status),
        ...(rows.some((row) => row.reservedFor) ? [seat] : []),
        ...(rows.some((row) => row.round > 1) ? [numberColumn("round", "Round")] : []),
      ],
    },
    rows,
    query,
  );
}
