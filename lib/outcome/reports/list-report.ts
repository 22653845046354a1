import { getCycle } from "@/lib/core/cycles/get-cycle";
import { laterRounds } from "@/lib/core/cycles/later-rounds";
import {
  fillRows,
  placementRows,
  type FillRow,
  type PlacementRow,
} from "@/lib/core/cycles/result-rows";
import { sayIn } from "@/lib/core/cycles/say";
import { readFields } from "@/lib/core/fields/read-fields";
import { traitsOf } from "@/lib/core/seats/reserves";
import { pageApplicants } from "@/lib/market/participants/page-applicants";
import { getRulesInUse } from "@/lib/market/seats/get-seat-rules";
import { readAll } from "@/lib/platform/bulk";
import { db, Prisma } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { numberColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { SqlColumn } from "@/lib/platform/tables/in-sql";
import type { TableColumn, TablePage } from "@/lib/platform/tables/table";
import { placesTable } from "./places-table";
import { programTable, seatChangesIn, type ReportRequest } from "./program-table";
import { reportedRun } from "./reported-run";

const { sql } = Prisma;

export async function listPlacements(request: ReportRequest): Promise<TablePage<PlacementRow>> {
  const { cycleId, query } = request;
  const run = found(await reportedRun(request));
  const cycle = await getCycle(request);
  const hasOffers = [cycle, ...(await laterRounds(db, cycleId))].some((each) => each.hasOffers);
  const { join, ...table } = placesTable(run, { ...cycle, hasOffers });
  const columns: SqlColumn<PlacementRow>[] = [...table.columns];
  if ((await getRulesInUse(request)).reserves) {
    const traits = traitsOf(await readFields(db, cycleId));
    columns.push({
      key: "seat",
      header: "Reserved seat",
      options: traits.map(({ name, label }) => ({ value: name, label })),
      mayBeEmpty: true,
      value: (row) => row.reservedFor,
      sql: sql`r."reservedFor"`,
      join,
    });
  }
  if (run.laterRunIds.length > 0)
    columns.push({ ...numberColumn("round", "Round"), sql: sql`r.round`, join });
  columns.push({ ...numberColumn("tier", sayIn(cycle)("Their tier")), sql: sql`r.tier`, join });
  return pageApplicants<PlacementRow>(
    { ...table, query, columns },
    (codes) => db.$queryRaw`${placementRows(run, { codes })}`,
  );
}

function fillNote({ filled, filledLater, closed, seats }: FillRow): string | null {
  if (closed) return "Closed";
  if (filled > seats) return `${filled - seats} over`;
  return filledLater > 0 ? `${filledLater} in a later round` : null;
}

const FILL_NOTE: TableColumn<FillRow> = {
  key: "note",
  header: "Note",
  under: "filled",
  sorts: false,
  value: fillNote,
};

export async function listFill(request: ReportRequest): Promise<TablePage<FillRow>> {
  const run = found(await reportedRun(request));
  const rows = await readAll<FillRow>(db, sql`${fillRows(run)} ORDER BY name, code`);
  const table = programTable<FillRow>(sayIn(await getCycle(request)), [
    numberColumn("seats", "Seats"),
    ...seatChangesIn(rows),
    numberColumn("filled", "Filled"),
    ...(rows.some(fillNote) ? [FILL_NOTE] : []),
    {
      key: "unfilled",
      header: "Unfilled",
      type: "number",
      value: ({ seats, filled }) => Math.max(0, seats - filled),
    },
  ]);
  return tableOf({ ...table, totals: ["seats", "filled", "unfilled"] }, rows, request.query);
}
