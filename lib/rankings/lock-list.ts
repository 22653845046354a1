import type { Cycle, RankingList } from "@/generated/prisma/client";
import type { Actor } from "@/lib/accounts/actor";
import { lockCycle } from "@/lib/cycles/lock-cycle";
import type { Transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { editableBy, OWNER_WITHDRAWAL, ownerHasWithdrawn } from "./access";
import { codesOf, readCandidates } from "./read-candidates";

interface LockedList {
  cycle: Cycle;
  list: RankingList;
  candidates: Set<string>;
}

/** Takes one of the actor's lists for a change, which closing and colleagues then wait for. */
export async function lockList(tx: Transaction, actor: Actor, listId: string): Promise<LockedList> {
  const { cycleId, ...owner } = found(
    await tx.rankingList.findFirst({
      where: { id: listId, ...editableBy(actor) },
      select: { cycleId: true, ...OWNER_WITHDRAWAL },
    }),
  );
  const cycle = await lockCycle(tx, cycleId, ["open"]);
  if (ownerHasWithdrawn(owner)) throw new ConflictError("A list cannot change after a withdrawal.");
  const [list] = await tx.$queryRaw<RankingList[]>`
    SELECT * FROM "RankingList" WHERE id = ${listId} FOR UPDATE`;
  return { cycle, list: found(list), candidates: codesOf(await readCandidates(tx, list)) };
}
