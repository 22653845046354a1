import { db, type Prisma } from "@/lib/platform/database";
import { silent } from "@/lib/platform/lease";
import { enqueue } from "@/lib/platform/queue";

const KEPT_MS = 24 * 60 * 60_000;

export function awaitingWorker(): Prisma.ImportWhereInput {
  return {
    state: { in: ["reading", "applying"] },
    OR: [{ stage: null }, { touchedAt: silent() }],
  };
}

/** Wakes a worker for every import that has none: new, lost from the queue, or left by a crash. */
export async function queueImports(): Promise<void> {
  const waiting = await db.import.findMany({
    where: awaitingWorker(),
    select: { id: true, revision: true, attempt: true },
  });
  for (const { id, revision, attempt } of waiting) {
    await enqueue("import-files", { importId: id }, { jobId: `${id}-${revision}-${attempt}` });
  }
}

/** Abandoned uploads hold rankings, and must not linger. */
export async function deleteStaleImports(): Promise<void> {
  await db.import.deleteMany({ where: { touchedAt: { lt: new Date(Date.now() - KEPT_MS) } } });
}
