import type { Field } from "@/generated/prisma/client";
import { Prisma, type Transaction } from "@/lib/platform/database";

/** The tables that hold a field's values, and which of their rows have one. */
export function holdersOf({ subject, cycleId, key }: Field): {
  tables: Prisma.Sql[];
  where: Prisma.Sql;
} {
  const inCycle =
    subject === "applicant"
      ? Prisma.sql`"cycleId" = ${cycleId}`
      : Prisma.sql`"programId" IN (SELECT id FROM "Program" WHERE "cycleId" = ${cycleId})`;
  const names = subject === "applicant" ? ["Applicant"] : ["Application", "WithdrawnApplication"];
  return {
    tables: names.map((name) => Prisma.raw(`"${name}"`)),
    where: Prisma.sql`${inCycle} AND "fieldValues" ->> ${key}::text IS NOT NULL`,
  };
}

function rowsWith(field: Field): Prisma.Sql {
  const { tables, where } = holdersOf(field);
  const rows = tables.map((table) => Prisma.sql`SELECT "fieldValues" FROM ${table} WHERE ${where}`);
  return Prisma.join(rows, " UNION ALL ");
}

export async function countValues(
  tx: Transaction,
  field: Field,
  except: string[] = [],
): Promise<number> {
  const [{ count }] = await tx.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int FROM (${rowsWith(field)}) held
    WHERE "fieldValues" ->> ${field.key}::text <> ALL(${except}::text[])`;
  return count;
}

/** What keeps a field's type, and some of its options, as they are. */
export interface HeldValues {
  hasValues: boolean;
  options: string[];
}

export async function readHeldValues(tx: Transaction, field: Field): Promise<HeldValues> {
  const held = await tx.$queryRaw<{ value: string }[]>`
    SELECT ${Prisma.raw(field.type === "choice" ? "DISTINCT" : "")} "fieldValues" ->> ${field.key}::text AS value
    FROM (${rowsWith(field)}) held LIMIT ${field.options.length + 1}`;
  const options = field.options.filter((option) => held.some(({ value }) => value === option));
  return { hasValues: held.length > 0, options };
}
