import type { ShownField } from "@/lib/core/fields/field-access";
import { NO, valueOf, YES, type FieldValues } from "@/lib/core/fields/field-values";
import { Prisma } from "@/lib/platform/database";
import type { SqlColumn } from "@/lib/platform/tables/in-sql";
import { optionsFrom, type ColumnShape } from "@/lib/platform/tables/table";

const { sql } = Prisma;

function shapeOf({ type, options }: ShownField): Partial<ColumnShape> {
  if (type === "number") return { type };
  if (type === "yesNo") return { options: optionsFrom({ [YES]: "Yes", [NO]: "No" }) };
  if (type === "choice") return { options: options.map((value) => ({ value, label: value })) };
  return { filters: true };
}

/**
 * A column for each field of an applicant `a`. A field of applications only filters: it finds those
 * with such an application.
 */
export function fieldColumns<Row>(
  cycleId: string,
  fields: readonly ShownField[],
  valuesOf: (row: Row) => FieldValues,
): SqlColumn<Row>[] {
  return fields.map((field) => {
    const { key, label, type } = field;
    const isOwn = field.subject === "applicant";
    const text = sql`(${isOwn ? sql`a` : sql`x`}."fieldValues" ->> ${key}::text)`;
    // Another cycle may keep text under this key, and PostgreSQL may test its rows first.
    const isHere = isOwn
      ? sql`a."cycleId" = ${cycleId}`
      : sql`x."programId" IN (SELECT id FROM "Program" WHERE "cycleId" = ${cycleId})`;
    const column: SqlColumn<Row> = {
      ...shapeOf(field),
      key: `field-${key}`,
      header: label,
      mayBeEmpty: true,
      shown: "on-request",
      value: (row) => valueOf(valuesOf(row), key),
      sql: type === "number" ? sql`CASE WHEN ${isHere} THEN ${text}::numeric END` : text,
    };
    if (isOwn) return column;
    return {
      ...column,
      header: `${label}, in any application`,
      shown: "never",
      within: (condition) =>
        sql`EXISTS (SELECT FROM "Application" x WHERE x."applicantId" = a.id AND ${condition})`,
    };
  });
}
