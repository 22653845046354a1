import { ownApplicant } from "@/lib/core/access";
import { overviewOf, type CycleOverview } from "@/lib/core/cycles/cycle-overview";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { offerTerms, type OfferTerms } from "@/lib/core/offers/terms";
import { countWaysToApply } from "@/lib/market/applications/follow-lists";
import {
  APPLICANT_LIST_COLUMNS,
  listStatusOf,
  listThatCounts,
  type ListStatus,
} from "@/lib/market/rankings/list-status";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface ApplicantView {
  id: string;
  code: string;
  name: string;
  cycle: CycleOverview;
  offerTerms: OfferTerms;
  applications: number;
  /** At how many programs ranking is applying. */
  ranksToApply: "none" | "some" | "all";
  listStatus: ListStatus;
  submittedAt: Date | null;
  withdrawnAt: Date | null;
  /** `submitted` when a joint list counts, and the status above is that list's. */
  couple: "linked" | "submitted" | "separated" | null;
  /** Whether a list of their own is submitted, to count if the joint list ceases to. */
  hasOwnList: boolean;
  /** Whether the cycle has any field that they see. */
  hasFields: boolean;
}

export async function getOwnApplicant({ actor, cycleId }: CycleRequest): Promise<ApplicantView> {
  const { id, code, name, cycle, withdrawnAt, ...lists } = found(
    await db.applicant.findFirst({
      where: ownApplicant(actor, cycleId),
      include: { cycle: true, ...APPLICANT_LIST_COLUMNS },
    }),
  );
  const { byRanking, beforehand } = await countWaysToApply(db, cycleId);
  const list = listThatCounts(lists);
  const joint = lists.firstOf ?? lists.secondOf;
  const standing = joint?.counts ? "submitted" : "linked";
  return {
    id,
    code,
    name,
    cycle: overviewOf(cycle),
    offerTerms: offerTerms.parse(cycle),
    applications: await db.application.count({
      where: { applicantId: id, program: { withdrawnAt: null } },
    }),
    ranksToApply: byRanking === 0 ? "none" : beforehand === 0 ? "all" : "some",
    listStatus: listStatusOf(list),
    submittedAt: list?.submittedAt ?? null,
    withdrawnAt,
    couple: joint && (joint.separation === null ? standing : "separated"),
    hasOwnList: Boolean(lists.list?.submittedAt),
    hasFields: (await readShownFields(db, cycleId, "applicant")).length > 0,
  };
}
