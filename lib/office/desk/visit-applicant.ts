import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { latestRun } from "@/lib/core/cycles/latest-run";
import { countingCoupleOf } from "@/lib/market/couples/own-couple";
import { readListThatCounts, type OpenedList } from "@/lib/market/rankings/open-list";
import { explainCase, type CaseExplanation } from "@/lib/outcome/explanations/explain-case";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { findVisit, hasResult, type Visit } from "./visits";

export interface ApplicantVisit extends Visit {
  list: OpenedList;
  /** Once the match has run with them in it. */
  explanation: CaseExplanation | null;
}

/** An applicant's list and the true reasons for their result, or `null` outside a visit. */
export async function getApplicantVisit(
  request: CycleRequest & { applicantId: string },
): Promise<ApplicantVisit | null> {
  const { actor, cycleId, applicantId } = request;
  authorise(actor, "read", cycleId);
  const { cycle, list, ...applicant } = found(
    await db.applicant.findFirst({
      where: { id: applicantId, cycleId },
      include: { cycle: true, list: true },
    }),
  );
  const visit = await findVisit(actor, cycle, found(list));
  if (!visit || !(list?.submittedAt || (await countingCoupleOf(db, applicantId)))) return null;
  const run = hasResult(cycle) && !applicant.withdrawnAt ? await latestRun(db, cycleId) : null;
  return {
    ...visit,
    list: (await readListThatCounts(db, found(list))).opened,
    explanation: run && (await explainCase(cycle, run, applicant)),
  };
}
