import { z } from "zod";
import { CSV_TYPE, writeCsv, XLSX_TYPE, type OutputTable } from "@/lib/formats/write-table";
import { runInThread } from "@/lib/platform/thread";

export const reportFormat = z.enum(["csv", "xlsx"], "The format must be csv or xlsx.");
export type ReportFormat = z.infer<typeof reportFormat>;

export interface ReportFile {
  name: string;
  type: string;
  body: string | Uint8Array<ArrayBuffer>;
}

/** A CSV file holds the first table only. A national workbook takes seconds, hence the thread. */
export async function reportFile(
  name: string,
  format: ReportFormat,
  tables: OutputTable[],
): Promise<ReportFile> {
  if (format === "csv") return { name: `${name}.csv`, type: CSV_TYPE, body: writeCsv(tables[0]) };
  const body = await runInThread<Uint8Array<ArrayBuffer>>("outcome/reports/workbook", tables);
  return { name: `${name}.xlsx`, type: XLSX_TYPE, body };
}
