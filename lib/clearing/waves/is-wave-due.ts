import type { Transaction } from "@/lib/platform/database";

/**
 * Whether a wave could move someone: a seat may have come free since the last one, or a tie that
 * was rejected whole may fit now that someone has left the lines.
 */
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
          AND (answer = 'decline' AND "programCode" IS NOT NULL OR answer <> 'wait' AND EXISTS (
            SELECT FROM "Cycle" c JOIN "Program" p ON p."cycleId" = c.id
            WHERE c."publishedRunId" = ${runId} AND coalesce(p."lastTie", c."lastTie") = 'reject'))
      ) AS "isDue"`;
  return isDue;
}
