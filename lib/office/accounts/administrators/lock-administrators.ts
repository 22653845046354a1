import type { Transaction } from "@/lib/platform/database";

/** Held while deciding on who the administrators are: there is one first, and always a last. */
export async function lockAdministrators(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('administrators', 0))`;
}
