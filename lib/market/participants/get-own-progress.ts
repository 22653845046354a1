import { ownApplicant } from "@/lib/core/access";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { countWaysToApply } from "@/lib/market/applications/follow-lists";
import {
  APPLICANT_LIST_COLUMNS,
  listStatusOf,
  listThatCounts,
  type ListStatus,
} from "@/lib/market/rankings/list-status";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/** How far an applicant has got with applying and ranking. */
export interface OwnProgress {
  applications: number;
  /** At how many programs ranking is applying. */
  ranksToApply: "none" | "some" | "all";
  /** Of the joint list, where that counts. */
  listStatus: ListStatus;
  submittedAt: Date | null;
  /** Whether a list of their own is submitted, to count if the joint list ceases to. */
  hasOwnList: boolean;
}

export async function getOwnProgress({ actor, cycleId }: CycleRequest): Promise<OwnProgress> {
  const { id, ...lists } = found(
    await db.applicant.findFirst({
      where: ownApplicant(actor, cycleId),
      select: { id: true, ...APPLICANT_LIST_COLUMNS },
    }),
  );
  const { byRanking, beforehand } = await countWaysToApply(db, cycleId);
  const list = listThatCounts(lists);
  return {
    applications: await db.application.count({
      where: { applicantId: id, program: { withdrawnAt: null } },
    }),
    ranksToApply: byRanking === 0 ? "none" : beforehand === 0 ? "all" : "some",
    listStatus: listStatusOf(list),
    submittedAt: list?.submittedAt ?? null,
    hasOwnList: Boolean(lists.list?.submittedAt),
  };
}
