import type { Field } from "@/generated/prisma/client";
import { valueOf, type FieldValues } from "@/lib/core/fields/field-values";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { placesOf, type ReportedRun } from "@/lib/core/cycles/result-rows";
import type { Cell, OutputTable } from "@/lib/formats/write-table";
import { db } from "@/lib/platform/database";

/** A number, unless a spreadsheet would round it. */
export function decimalCell(value: string | null | undefined): Cell {
  return value && value.replace(/^[-0.]+|\./g, "").length <= 15 ? Number(value) : value;
}

/** Adds a column for each field to a table whose rows begin with an applicant's code. */
export function withFieldColumns(
  table: OutputTable,
  fields: readonly Pick<Field, "key" | "label" | "type">[],
  values: ReadonlyMap<Cell, FieldValues>,
): OutputTable {
  // A second "program" column would leave a reader, or `verify`, to guess which is meant.
  const taken = new Set(table.columns.map((column) => column.toLowerCase()));
  const headers = fields.map(({ label }) =>
    taken.has(label.toLowerCase()) ? `${label} (field)` : label,
  );
  const rows = table.rows.map((row) => [
    ...row,
    ...fields.map(({ key, type }) => {
      const value = valueOf(values.get(row[0]) ?? {}, key);
      return type === "number" ? decimalCell(value) : value;
    }),
  ]);
  return { ...table, columns: [...table.columns, ...headers], rows };
}

/** For the office: every applicant's values, with those of the application that placed them. */
export async function withAllValues(table: OutputTable, run: ReportedRun): Promise<OutputTable> {
  const { cycleId } = run;
  const fields = await readShownFields(db, cycleId, "office");
  if (fields.length === 0) return table;
  const rows = await db.$queryRaw<{ code: string; values: FieldValues }[]>`
    SELECT a.code, a."fieldValues" || coalesce(x."fieldValues", '{}') AS "values"
    FROM "Applicant" a
    LEFT JOIN (${placesOf(run)}) r ON r."applicantCode" = a.code
    LEFT JOIN "Program" p ON p."cycleId" = ${cycleId} AND p.code = r."programCode"
    LEFT JOIN "Application" x ON x."applicantId" = a.id AND x."programId" = p.id
    WHERE a."cycleId" = ${cycleId}`;
  return withFieldColumns(table, fields, new Map(rows.map(({ code, values }) => [code, values])));
}
