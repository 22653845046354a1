import type { Transaction } from "@/lib/platform/database";

/** Whether a seat may have come free since the last wave, so that another could move someone. */
export async function isWaveDue(tx: Transaction, runId: string): Promise<boolean> {
  const last = await tx.step.findFirst({
    where: { runId, kind: "wave" },
    orderBy: { number: "desc" },
    select: { number: true, answersThrough: true },
  });
  const [{ isDue }] = await tx.$queryRaw<{ isDue: boolean }[]>`
    SELECT EXISTS (SELECT FROM "Step" WHERE "runId" = ${runId} AND number > ${last?.number ?? 0})
      OR EXISTS (
        SELECT FROM "Answer" WHERE "runId" = ${runId} AND id > ${last?.answersThrough ?? 0}
          AND answer = 'decline' AND "programCode" IS NOT NULL) AS "isDue"`;
  return isDue;
}
