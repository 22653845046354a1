import { z } from "zod";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import {
  fillRows,
  placementRows,
  type FillRow,
  type PlacementRow,
  type ReportedRun,
} from "@/lib/core/cycles/result-rows";
import { headingsIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import { STATUS_WORDS } from "@/lib/core/offers/statuses";
import { readTraitLabels } from "@/lib/core/seats/read-trait-labels";
import type { OutputTable } from "@/lib/formats/write-table";
import { db, transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { withAllValues } from "./field-columns";
import { reportFile, reportFormat, type ReportFile } from "./report-file";
import {
  breakdownTable,
  demandTable,
  limitsTable,
  loadTable,
  reservedTable,
  type Heading,
} from "./report-tables";
import { reportedRun } from "./reported-run";

export const exportResultsInput = z.object({
  format: reportFormat,
  /** Which table a CSV file holds. A workbook has them all. */
  table: z
    .enum(["placements", "programs", "demand", "institutions", "fields", "reserved", "limits"])
    .default("placements"),
});

/** Those who withdrew are still in the market, so `verify` expects them. */
async function placementsTable(run: ReportedRun, heading: Heading): Promise<OutputTable> {
  const rows = await db.$queryRaw<
    PlacementRow[]
  >`${placementRows(run, { withWithdrawn: true })} ORDER BY name, code`;
  const hasStatus = rows.some(({ status }) => status !== "placed" && status !== "unplaced");
  const hasReserved = rows.some(({ reservedFor }) => reservedFor);
  const labelOf = await readTraitLabels(db, run.cycleId);
  return {
    name: "Placements",
    columns: [
      "applicant",
      "program",
      "name",
      "email",
      "program name",
      "institution",
      "tier",
      "round",
      "withdrawn",
      ...(hasReserved ? ["reserved seat"] : []),
      ...(hasStatus ? ["status"] : []),
    ].map(heading),
    rows: rows.map((row) => [
      row.code,
      row.programCode,
      row.name,
      row.email,
      row.program,
      row.institution,
      row.tier,
      row.round,
      row.isWithdrawn ? "yes" : null,
      ...(hasReserved ? [row.reservedFor && labelOf(row.reservedFor)] : []),
      ...(hasStatus ? [STATUS_WORDS[row.status]] : []),
    ]),
  };
}

async function programsTable(run: ReportedRun, heading: Heading): Promise<OutputTable> {
  const rows = await db.$queryRaw<FillRow[]>`${fillRows(run)} ORDER BY name, code`;
  const hasMore = rows.some(({ added, extra }) => added + extra > 0);
  const hasClosed = rows.some(({ closed }) => closed);
  const hasMoves = rows.some(({ passed }) => passed > 0);
  return {
    name: heading("Programs"),
    columns: [
      "program",
      "name",
      "institution",
      "seats",
      "filled",
      "unfilled",
      "filled in later rounds",
      ...(hasMoves ? ["seats received", "seats passed on", "passed to"] : []),
      ...(hasClosed ? ["closed"] : []),
      ...(hasMore ? ["seats added", "extra seats"] : []),
      ...(hasMoves ? ["passed to name"] : []),
    ].map(heading),
    rows: rows.map(({ code, name, institution, seats, filled, filledLater, closed, ...moved }) => [
      code,
      name,
      institution,
      seats,
      filled,
      Math.max(0, seats - filled),
      filledLater,
      ...(hasMoves ? [moved.received, moved.passed, moved.passedTo] : []),
      ...(hasClosed ? [closed ? "yes" : null] : []),
      ...(hasMore ? [moved.added, moved.extra] : []),
      ...(hasMoves ? [moved.passedToName] : []),
    ]),
  };
}

const TABLES = {
  placements: async (run: ReportedRun, heading: Heading) =>
    withAllValues(await placementsTable(run, heading), run),
  programs: programsTable,
  demand: demandTable,
  institutions: loadTable,
  fields: breakdownTable,
  reserved: reservedTable,
  limits: limitsTable,
};

export async function exportResults(
  request: CycleRequest & z.infer<typeof exportResultsInput>,
): Promise<ReportFile> {
  const { actor, cycleId, format, table } = request;
  const run = found(await reportedRun(request));
  const readers = format === "csv" ? [TABLES[table]] : Object.values(TABLES);
  const heading = headingsIn(await readVocabulary(db, cycleId));
  const tables = (await Promise.all(readers.map((read) => read(run, heading)))).filter(
    ({ rows }, at) => at === 0 || rows.length > 0,
  );
  const name = format === "csv" ? heading(table) : "results";
  const details = { runId: run.id, file: `${name}.${format}` };
  await transaction((tx) =>
    recordEvent(tx, { actor, cycleId, action: "results.exported", details }),
  );
  return reportFile(name, format, tables);
}
