import type { Cell } from "@/lib/formats/write-table";
import { decimalCell } from "@/lib/outcome/reports/field-columns";
import { reportFile, type ReportFile, type ReportFormat } from "@/lib/outcome/reports/report-file";
import { shownColumns, shownValue, type TableColumn } from "@/lib/platform/tables/table";
import { readTable, type TableRequest } from "./read-table";

export type FileRequest = TableRequest & { format: ReportFormat };

export interface TableFile {
  file: ReportFile;
  rows: number;
}

function cellOf(column: TableColumn<unknown>, row: unknown): Cell {
  const value = shownValue(column, row);
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== "string") return value;
  // The marks that keep a right-to-left name apart on a page would spoil a spreadsheet's lookups.
  return column.type === "number" ? decimalCell(value) : value.replace(/[\u2066-\u2069]/g, "");
}

export async function writeTable(request: FileRequest): Promise<TableFile> {
  const { table: name, format, query } = request;
  const page = await readTable({ ...request, query: { ...query, all: "rows" } });
  const shown = shownColumns(page.columns, page.view);
  // A field may be called "Name" too.
  const columns = shown.map(({ header }, at) =>
    shown.findIndex((other) => other.header === header) < at ? `${header} (field)` : header,
  );
  const rows = page.rows.map((row) => shown.map((column) => cellOf(column, row)));
  return { file: await reportFile(name, format, [{ name, columns, rows }]), rows: rows.length };
}
