import { roomRows, type RoomRow } from "@/lib/core/cycles/left-over";
import type { ReportedRun } from "@/lib/core/cycles/result-rows";
import type { headingsIn } from "@/lib/core/cycles/say";
import { readFields } from "@/lib/core/fields/read-fields";
import type { Cell, OutputTable } from "@/lib/formats/write-table";
import { db } from "@/lib/platform/database";
import { decimalCell } from "./field-columns";
import { readBreakdown } from "./read-breakdown";
import { readDemand, readLoad, withDetails } from "./read-demand";
import { readReserved, withCutoffs } from "./read-reserved";

export type Heading = ReturnType<typeof headingsIn>;

export async function demandTable(run: ReportedRun, heading: Heading): Promise<OutputTable> {
  const rows = await withDetails(run, await readDemand(run));
  const columns = ["program", "name", "institution", "seats", "applications", "top tier", "filled"];
  return {
    name: "Demand",
    columns: [...columns, "minimum score", "cut-off score"].map((column) => heading(column)),
    rows: rows.map((row) => [
      row.code,
      row.name,
      row.institution,
      row.seats,
      row.applications,
      row.first,
      row.filled,
      decimalCell(row.minimumScore),
      decimalCell(row.cutoff),
    ]),
  };
}

export async function loadTable(run: ReportedRun, heading: Heading): Promise<OutputTable> {
  const rows = await readLoad(run);
  const limits = rows.some(({ limit }) => limit !== null) ? ["limit", "unfilled within limit"] : [];
  return {
    name: heading("Institutions"),
    columns: [
      heading("institution"),
      heading("programs"),
      "seats",
      "filled",
      "unfilled",
      ...limits,
    ],
    rows: rows.map(({ institution, programs, seats, filled, unfilled, limit, room }) => [
      institution,
      programs,
      seats,
      filled,
      unfilled,
      ...(limits.length > 0 ? [limit, room] : []),
    ]),
  };
}

export async function reservedTable(run: ReportedRun, heading: Heading): Promise<OutputTable> {
  const rows = await withCutoffs(run, await readReserved(run));
  return {
    name: "Reserved seats",
    columns: [heading("program"), "name", "reserved for", "seats", "held", "cut-off score"],
    rows: rows.map((row) => [
      row.code,
      row.name,
      row.label,
      row.seats,
      row.held,
      decimalCell(row.cutoff),
    ]),
  };
}

export async function limitsTable(run: ReportedRun, heading: Heading): Promise<OutputTable> {
  const rows = await db.$queryRaw<RoomRow[]>`${roomRows(run)} ORDER BY 1`;
  return {
    name: "Shared limits",
    columns: ["group", heading("programs"), "limit", "filled"],
    rows: rows.map(({ name, programs, capacity, filled }) => [
      name,
      programs.length,
      capacity,
      filled,
    ]),
  };
}

export async function breakdownTable(run: ReportedRun, heading: Heading): Promise<OutputTable> {
  const rows: Cell[][] = [];
  for (const field of await readFields(db, run.cycleId)) {
    for (const { label, total, placed, inTopTier } of await readBreakdown(run, field)) {
      rows.push([field.label, label, heading(`${field.subject}s`), total, placed, inTopTier]);
    }
  }
  const columns = ["field", "value", "counted", "total", "placed", heading("in top tier")];
  return { name: "By field", columns, rows };
}
