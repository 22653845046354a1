import type { Cycle, RankingList } from "@/generated/prisma/client";
import type { Actor } from "@/lib/accounts/actor";
import { lockCycle } from "@/lib/cycles/lock-cycle";
import type { Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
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
  const [list] = await tx.$queryRaw<RankingList[]>`
    SELECT * FROM "RankingList" WHERE id = ${listId} FOR UPDATE`;
  return { cycle, list: found(list), candidates: codesOf(await readCandidates(tx, list)) };
}
