import type { Cycle } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/platform/database";

/** The rounds that follow a cycle, in order. Each is a cycle of its own. */
export async function laterRounds(tx: Transaction, cycleId: string): Promise<Cycle[]> {
  const next = await tx.cycle.findUnique({ where: { previousRoundId: cycleId } });
  return next ? [next, ...(await laterRounds(tx, next.id))] : [];
}
