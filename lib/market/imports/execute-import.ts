import { db, Prisma } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { withLease } from "@/lib/platform/lease";
import { log } from "@/lib/platform/log";
import { runInThread } from "@/lib/platform/thread";
import { type Stage, STAGES } from "./import-state";
import { awaitingWorker } from "./queue-imports";
import { tidyAfterWriting } from "./write-plan";

const MAX_ATTEMPTS = 3;

/** The worker's part: takes up an import's waiting step, unless another worker has. */
export async function executeImport(request: {
  importId: string;
  signal?: AbortSignal;
}): Promise<void> {
  const { importId, signal } = request;
  let stage: Stage = STAGES[0];
  const [claim] = await db.import.updateManyAndReturn({
    where: { id: importId, ...awaitingWorker() },
    data: { stage, attempt: { increment: 1 }, touchedAt: new Date() },
    select: { id: true, state: true, revision: true, attempt: true },
  });
  if (!claim) return;

  const touch = (): Promise<{ count: number }> =>
    db.import.updateMany({ where: claim, data: { stage, touchedAt: new Date() } });
  try {
    if (claim.attempt > MAX_ATTEMPTS)
      throw new UserError("The worker stopped each time it tried this.");
    const size = await withLease({ touch, stopping: signal }, (held) =>
      runInThread<number, Stage>("market/imports/import", claim, {
        onProgress: (reached) => (stage = reached),
        signal: held,
      }),
    );
    await tidyAfterWriting(size);
  } catch (error) {
    // It was finished, changed or discarded meanwhile.
    if ((await db.import.count({ where: claim })) === 0) return;
    if (signal?.aborted) {
      await db.import.updateMany({ where: claim, data: { stage: null } });
      return;
    }
    if (!(error instanceof UserError)) log.error({ error, importId }, "An import failed");
    const reason =
      error instanceof UserError ? error.message : "Something went wrong on the server.";
    await db.import.updateMany({
      where: claim,
      data: {
        state: "previewed",
        stage: null,
        ...(claim.state === "reading" && { preview: Prisma.DbNull }),
        error: `${reason} Nothing was imported.`,
      },
    });
  }
}
