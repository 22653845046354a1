import { readAll } from "@/lib/platform/bulk";
import { Prisma, type Transaction } from "@/lib/platform/database";

/** The row id of each of a cycle's applicants or programs, by code. */
export async function readIds(
  tx: Transaction,
  cycleId: string,
  table: "Applicant" | "Program",
): Promise<Map<string, string>> {
  const rows = await readAll<{ code: string; id: string }>(
    tx,
    Prisma.sql`SELECT code, id FROM ${Prisma.raw(`"${table}"`)} WHERE "cycleId" = ${cycleId}`,
  );
  return new Map(rows.map(({ code, id }) => [code, id]));
}
