import type { Run } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/platform/database";

/** Only a cycle's latest run can be in progress, or be published. */
export function latestRun(tx: Transaction, cycleId: string): Promise<Run | null> {
  return tx.run.findFirst({ where: { cycleId }, orderBy: [{ createdAt: "desc" }, { id: "desc" }] });
}
