import type { Transaction } from "@/lib/platform/database";

/** For a cycle whose lists are to change again. Its snapshots stay on the record. */
export async function discardRuns(tx: Transaction, cycleId: string): Promise<void> {
  await tx.run.updateMany({
    where: { cycleId, state: { in: ["queued", "running", "verified"] } },
    data: { state: "cancelled", finishedAt: new Date() },
  });
  await tx.couple.updateMany({ where: { cycleId }, data: { separation: null } });
}
