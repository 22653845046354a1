import type { Reading, TableReading } from "@/lib/formats/sheets/reading";
import { COLUMN_ROLES, isRole } from "@/lib/formats/sheets/roles";
import type { Prisma, Transaction } from "@/lib/platform/database";
import { storable } from "./import-state";
import type { Match, Remembered } from "./selection/match-fields";

const CYCLES_CONSULTED = 10;
const TABLES_KEPT = 50;

/** The readings of earlier imports: this cycle's own before those of the latest other cycles. */
export async function recallReadings(tx: Transaction, cycleId: string): Promise<Reading> {
  const own = await tx.importReading.findMany({ where: { cycleId } });
  const others = await tx.importReading.findMany({
    where: { cycleId: { not: cycleId } },
    orderBy: { updatedAt: "desc" },
    take: CYCLES_CONSULTED,
  });
  // In another cycle, a field with the same key may hold something else.
  const borrowed = others.flatMap(tablesIn).map((table) => ({
    ...table,
    columns: table.columns.map((column) => ({ ...column, field: undefined })),
  }));
  return { tables: firstOfEach([...own.flatMap(tablesIn), ...borrowed]), answers: {} };
}

/** Which end is best is kept with each column. Other answers may not suit the next file. */
export async function rememberReading(
  tx: Transaction,
  cycleId: string,
  { tables, answers }: Reading,
): Promise<void> {
  const read = tables
    .filter(({ holds }) => holds !== "ignore")
    .map((table) => ({
      ...table,
      skippedRows: undefined,
      columns: table.columns.map((column) => {
        const { by } = COLUMN_ROLES[column.role];
        const role = column.role === `${by}-value` ? `${by}-${answers[`${by}-values`]}` : "";
        return isRole(COLUMN_ROLES, role) ? { ...column, role } : column;
      }),
    }));
  const earlier = await tx.importReading.findMany({ where: { cycleId } });
  const kept = firstOfEach([...read, ...earlier.flatMap(tablesIn)]).slice(0, TABLES_KEPT);
  const data = { tables: storable(kept) as Prisma.InputJsonArray };
  await tx.importReading.upsert({ where: { cycleId }, create: { cycleId, ...data }, update: data });
}

/** Notes which field took each column, since its heading alone may not tell. */
export function withFields(reading: Reading, matches: readonly Match[]): Reading {
  const keys = new Map(matches.map(({ column, field }) => [column.heading, field?.key ?? ""]));
  const tables = reading.tables.map((table) => ({
    ...table,
    columns: table.columns.map((column) => ({ ...column, field: keys.get(column.heading) })),
  }));
  return { ...reading, tables };
}

export function fieldsRemembered(saved: Reading | undefined): Remembered {
  const columns = saved?.tables.flatMap((table) => table.columns) ?? [];
  // The first has the last word.
  return new Map(
    columns
      .toReversed()
      .flatMap(({ heading, field }) => (field === undefined ? [] : [[heading, field]])),
  );
}

function tablesIn({ tables }: { tables: unknown }): TableReading[] {
  return tables as TableReading[];
}

/** A newer reading of the same file replaces the older. */
function firstOfEach(tables: readonly TableReading[]): TableReading[] {
  const keys = tables.map(({ name, columns }) =>
    JSON.stringify([name, columns.map(({ heading }) => heading).filter(Boolean)]),
  );
  return tables.filter((_, at) => keys.indexOf(keys[at]) === at);
}
