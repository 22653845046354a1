import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import type { FillRow } from "@/lib/core/cycles/result-rows";
import type { Say } from "@/lib/core/cycles/say";
import type { MemoryTable } from "@/lib/platform/tables/in-memory";
import type { TableColumn } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";

export type ReportRequest = CycleRequest & { query: TableQuery };

export function institutionColumn(say: Say): TableColumn<{ institution: string }> {
  return {
    key: "institution",
    header: say("Institution"),
    value: (row) => row.institution,
    names: (row) => ["institutions", row.institution],
  };
}

/** A table that starts with a program's name, over its institution. */
export function programTable<Row extends Pick<FillRow, "code" | "name" | "institution">>(
  say: Say,
  columns: TableColumn<Row>[],
): MemoryTable<Row> {
  return {
    key: ({ code }) => code,
    text: ({ name, code, institution }) => `${name} ${code} ${institution}`,
    columns: [
      {
        key: "name",
        header: say("Program"),
        value: (row) => row.name,
        names: (row) => ["programs", row.code],
      },
      { ...institutionColumn(say), under: "name", filters: true },
      { key: "id", header: "Id", value: (row) => row.code, shown: "on-request" },
      ...columns,
    ],
  };
}

type SeatChanges = Pick<FillRow, "received" | "passed" | "added" | "extra"> &
  Partial<Pick<FillRow, "passedToName">>;

/** A line under the seats, for those that differ from the capacity. */
const SEAT_CHANGES: TableColumn<SeatChanges> = {
  key: "seat-changes",
  header: "Changes to seats",
  under: "seats",
  sorts: false,
  value: ({ received, passed, added, extra, passedToName: to }) =>
    Object.entries({ received, [to ? `passed on to ${to}` : "passed on"]: passed, added, extra })
      .flatMap(([change, seats]) => (seats > 0 ? `${seats.toLocaleString("en")} ${change}` : []))
      .join(", "),
};

export function seatChangesIn(rows: readonly SeatChanges[]): TableColumn<SeatChanges>[] {
  return rows.some(SEAT_CHANGES.value) ? [SEAT_CHANGES] : [];
}
