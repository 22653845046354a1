import { z } from "zod";
import { recordEvent } from "@/lib/core/events/record-event";
import { countOf } from "@/lib/matching/counts";
import { reportFormat, type ReportFile } from "@/lib/outcome/reports/report-file";
import { db, transaction } from "@/lib/platform/database";
import { TooLargeError } from "@/lib/platform/errors";
import { optionalText, rowId } from "@/lib/platform/fields";
import { runInThread } from "@/lib/platform/thread";
import { entryOf, readTable, type Owner } from "./read-table";
import { writeTable, type FileRequest, type TableFile } from "./write-table";

const MOST_ROWS = 500_000;
const MOST_ROWS_INLINE = 2_000;

export const exportTableInput = z.object({
  table: z.string().default(""),
  of: rowId.optional(),
  part: optionalText(60).optional(),
  format: reportFormat,
});

async function cycleOf(owner: Owner | undefined, id: string): Promise<string | undefined> {
  if (!owner) return undefined;
  if (owner === "cycleId") return id;
  const row = await (owner === "programId"
    ? db.program.findUniqueOrThrow({ where: { id } })
    : db.institution.findUniqueOrThrow({ where: { id } }));
  return row.cycleId;
}

/** Every row that matches, in the order and with the columns that its page shows. */
export async function exportTable(request: FileRequest): Promise<ReportFile> {
  const { actor, table, of = "" } = request;
  const { total } = await readTable(request);
  if (total > MOST_ROWS) {
    throw new TooLargeError(
      `A file holds at most ${countOf(MOST_ROWS, "row")}. Filter the table first.`,
    );
  }
  const { file, rows } = await (total > MOST_ROWS_INLINE
    ? runInThread<TableFile>("edge/tables/write-table", request)
    : writeTable(request));
  const { owner } = entryOf(table);
  const cycleId = await cycleOf(owner, of);
  // Not the search or filters: they may name people, and the log is never erased.
  const details = { file: file.name, rows, ...(owner && owner !== "cycleId" && { [owner]: of }) };
  await transaction((tx) => recordEvent(tx, { actor, cycleId, action: "table.exported", details }));
  return file;
}
