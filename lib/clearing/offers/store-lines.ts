import type { Transaction } from "@/lib/platform/database";

/** Replaces a run's lines with those of `drawLines`, if any were drawn. */
export async function storeLines(tx: Transaction, runId: string, lines?: string): Promise<void> {
  if (lines === undefined) return;
  await tx.waitingLine.deleteMany({ where: { runId } });
  await tx.$executeRaw`
    INSERT INTO "WaitingLine" ("runId", "programCode", applicants)
    SELECT ${runId}, * FROM json_to_recordset(${lines}::json) AS line (program text, applicants text[])`;
}
