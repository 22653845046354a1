import type { Cycle, RankingList } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import type { Transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { editableBy } from "./access";
import { codesOf, readCandidates } from "./read-candidates";

interface LockedList {
  cycle: Cycle;
  list: RankingList;
  candidates: Set<string>;
}

/** Takes one of the actor's lists for a change, which closing and colleagues then wait for. */
export async function lockList(tx: Transaction, actor: Actor, listId: string): Promise<LockedList> {
  const { cycleId } = found(
    await tx.rankingList.findFirst({
      where: { id: listId, ...editableBy(actor) },
      select: { cycleId: true },
    }),
  );
  const cycle = await lockCycle(tx, cycleId, ["open"]);
  const [row] = await tx.$queryRaw<(RankingList & { withdrawnAt: Date | null })[]>`
    SELECT l.*, coalesce(
      (SELECT "withdrawnAt" FROM "Applicant" WHERE id = l."applicantId"),
      (SELECT "withdrawnAt" FROM "Program" WHERE id = l."programId")
    ) AS "withdrawnAt"
    FROM "RankingList" l WHERE id = ${listId} FOR UPDATE`;
  const { withdrawnAt, ...list } = found(row);
  if (withdrawnAt) throw new ConflictError("A list cannot change after a withdrawal.");
  return { cycle, list, candidates: codesOf(await readCandidates(tx, list)) };
}
