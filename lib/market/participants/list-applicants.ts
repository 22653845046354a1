import type { Applicant } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import {
  APPLICANT_LIST_COLUMNS,
  listStatusOf,
  listThatCounts,
  type ListStatus,
} from "@/lib/market/rankings/list-status";
import { db } from "@/lib/platform/database";
import type { Paged, PageQuery } from "@/lib/platform/paging";
import { pageApplicants } from "./page-applicants";

export interface ApplicantRow extends Omit<Applicant, "userId"> {
  hasJoined: boolean;
  listStatus: ListStatus;
}

export async function listApplicants(
  request: CycleRequest & { query: PageQuery },
): Promise<Paged<ApplicantRow>> {
  const { actor, cycleId, query } = request;
  authorise(actor, "read", cycleId);
  return pageApplicants({ cycleId, query }, async (codes) => {
    const applicants = await db.applicant.findMany({
      where: { cycleId, code: { in: codes } },
      orderBy: [{ name: "asc" }, { code: "asc" }],
      include: APPLICANT_LIST_COLUMNS,
    });
    return applicants.map(({ userId, list, firstOf, secondOf, ...applicant }) => ({
      ...applicant,
      hasJoined: userId !== null,
      listStatus: listStatusOf(listThatCounts({ list, firstOf, secondOf })),
    }));
  });
}
