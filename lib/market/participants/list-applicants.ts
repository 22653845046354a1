import type { Applicant } from "@/generated/prisma/client";
import { requireAdministrator } from "@/lib/core/actor";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import {
  APPLICANT_LIST_COLUMNS,
  listStatusOf,
  listThatCounts,
  type ListStatus,
} from "@/lib/market/rankings/list-status";
import { db, type Prisma } from "@/lib/platform/database";
import { containing, readPage, type Paged, type PageQuery } from "@/lib/platform/paging";

export interface ApplicantRow extends Omit<Applicant, "userId"> {
  hasJoined: boolean;
  listStatus: ListStatus;
}

export async function listApplicants(
  request: CycleRequest & { query: PageQuery },
): Promise<Paged<ApplicantRow>> {
  const { actor, cycleId, query } = request;
  requireAdministrator(actor);
  const text = containing(query.q);
  const where: Prisma.ApplicantWhereInput = {
    cycleId,
    OR: query.q ? [{ name: text }, { email: text }, { code: text }] : undefined,
  };
  return readPage(query, db.applicant.count({ where }), async (window) => {
    const applicants = await db.applicant.findMany({
      where,
      ...window,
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
