import { authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { latestRun } from "@/lib/core/cycles/latest-run";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { marketWork } from "@/lib/core/cycles/market-work";
import { recordEvent } from "@/lib/core/events/record-event";
import {
  mailMembers,
  membersOf,
  WITH_MEMBERS,
  type LinkedCouple,
} from "@/lib/market/couples/own-couple";
import { submittedOf } from "@/lib/market/rankings/stored-list";
import type { Findings } from "@/lib/matching/result";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { requiredText, rowId } from "@/lib/platform/fields";
import { takeSnapshot } from "./close-cycle";
import { queueRuns } from "./queue-runs";

export const separateCoupleInput = cycleReference.extend({
  coupleId: rowId,
  reason: requiredText(500),
});

/** The couples that the latest run names as the cause of its having no result. */
export async function readInvolved(tx: Transaction, cycleId: string): Promise<LinkedCouple[]> {
  const run = await latestRun(tx, cycleId);
  if (run?.state !== "unsolved") return [];
  const { couplesInvolved } = run.outcome as unknown as Findings;
  return tx.couple.findMany({
    where: {
      cycleId,
      counts: true,
      first: couplesInvolved?.length ? { code: { in: couplesInvolved.flat() } } : undefined,
    },
    include: WITH_MEMBERS,
    orderBy: { first: { name: "asc" } },
  });
}

export interface InvolvedCouple {
  id: string;
  members: { code: string; name: string; hasOwnList: boolean }[];
}

export async function listInvolvedCouples({
  actor,
  cycleId,
}: CycleRequest): Promise<InvolvedCouple[]> {
  authorise(actor, "read", cycleId);
  return (await readInvolved(db, cycleId)).map(({ id, first, second }) => ({
    id,
    members: [first, second].map(({ code, name, list }) => ({
      code,
      name,
      hasOwnList: submittedOf(list).flat().length > 0,
    })),
  }));
}

type Separation = CycleRequest & { coupleId: string; reason: string };

async function separate({ actor, cycleId, coupleId, reason }: Separation): Promise<void> {
  await transaction(
    async (tx) => {
      const cycle = await lockCycle(tx, cycleId, ["closed"], "exclusive");
      const couple = (await readInvolved(tx, cycleId)).find(({ id }) => id === coupleId);
      if (!couple)
        throw new ConflictError(
          "Only a couple that kept the last run from a result can be matched separately.",
        );
      await tx.couple.update({ where: { id: coupleId }, data: { separation: reason } });
      const snapshot = await takeSnapshot(tx, cycle);
      await mailMembers(
        tx,
        [couple.first, couple.second],
        `You are matched on your own lists: ${cycle.name}`,
        [
          "The match found no stable result with your joint list, so the match office is matching each of you on your own submitted list. The lottery is unchanged.",
          `The reason given: ${reason}`,
        ],
      );
      await recordEvent(tx, {
        actor,
        cycleId,
        action: "couple.separated",
        details: { ...membersOf(couple), reason, ...snapshot },
      });
    },
    { timeoutMs: 5 * 60_000 },
  );
}

export const separating = marketWork("clearing/runs/separate-couples", separate);

/** Runs again with the same seed and the two on their own lists, under a new closing digest. */
export async function separateCouple(request: Separation): Promise<void> {
  authorise(request.actor, "change", request.cycleId);
  await separating.run(request);
  await queueRuns();
}
