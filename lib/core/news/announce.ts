import type { Transaction } from "@/lib/platform/database";
import type { News } from "./news";

/** One row, however many people it concerns. Pages show it, and the worker mails it. */
export async function announce(tx: Transaction, cycleId: string, news: News): Promise<void> {
  const { kind, subjectId, ...details } = { subjectId: null, ...news };
  await tx.announcement.create({ data: { cycleId, kind, subjectId, details } });
}
