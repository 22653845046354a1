import { getCycle } from "@/lib/core/cycles/get-cycle";
import { laterRounds } from "@/lib/core/cycles/later-rounds";
import {
  fillRows,
  PLACE_STATUS,
  placementRows,
  type FillRow,
  type PlacementRow,
  type ReportedRun,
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

export interface ListedPlacement extends PlacementRow {
  /** They hold no place, and had no list in the match or an empty one. */
  lackedList: boolean;
}

/** Of an applicant `a`. A joint list that counts takes the place of their own. */
const LACKS_LIST = sql`(
  NOT EXISTS (SELECT FROM "RankingList" WHERE "applicantId" = a.id AND submitted @? '$[*][*]')
  AND NOT EXISTS (SELECT FROM "Couple" WHERE "firstId" = a.id AND counts)
  AND NOT EXISTS (SELECT FROM "Couple" WHERE "secondId" = a.id AND counts))`;

const PLACELESS = ["unplaced", "released", "declined"];

async function readPlacements(run: ReportedRun, codes: string[]): Promise<ListedPlacement[]> {
  const rows = await db.$queryRaw<PlacementRow[]>`${placementRows(run, { codes })}`;
  const unplaced = rows.filter(({ status }) => status === "unplaced").map(({ code }) => code);
  const lacking = await db.$queryRaw<{ code: string }[]>`
    SELECT code FROM "Applicant" a
    WHERE "cycleId" = ${run.cycleId} AND code = ANY(${unplaced}::text[]) AND ${LACKS_LIST}`;
  const without = new Set(lacking.map(({ code }) => code));
  return rows.map((row) => ({ ...row, lackedList: without.has(row.code) }));
}

export async function listPlacements(request: ReportRequest): Promise<TablePage<ListedPlacement>> {
  const { cycleId, query } = request;
  const run = found(await reportedRun(request));
  const cycle = await getCycle(request);
  const hasOffers = [cycle, ...(await laterRounds(db, cycleId))].some((each) => each.hasOffers);
  const { join, ...table } = placesTable(run, { ...cycle, hasOffers });
  const noList =
    run.laterRunIds.length > 0 ? "No list in the first round" : "No list, or an empty one";
  const columns: SqlColumn<ListedPlacement>[] = [
    ...table.columns,
    {
      key: "email",
      header: "Email",
      under: "name",
      shown: "on-request",
      value: (row) => row.email,
      sql: sql`a.email`,
    },
    {
      key: "list",
      header: "Unplaced without a list",
      under: "status",
      options: [{ value: "none", label: noList }],
      mayBeEmpty: true,
      value: (row) => (row.lackedList ? "none" : null),
      sql: sql`CASE WHEN ${PLACE_STATUS} = 'unplaced' AND ${LACKS_LIST} THEN 'none' END`,
      join,
    },
  ];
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
  const { status = [], list = [] } = query.filters ?? {};
  const isPlaceless =
    list.join() === "none" ||
    (status.length > 0 && status.every((each) => PLACELESS.includes(each)));
  const shown = columns.map((column): SqlColumn<ListedPlacement> => {
    const isOfPlace = !["name", "id", "status", "list"].includes(column.key);
    return isPlaceless && isOfPlace ? { ...column, shown: "on-request" } : column;
  });
  return pageApplicants({ ...table, query, columns: shown }, (codes) => readPlacements(run, codes));
}

function fillNote({ filled, filledLater, closed, seats }: FillRow): string | null {
  if (closed) return "Did not run";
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
