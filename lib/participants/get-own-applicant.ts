import { overviewOf, type CycleOverview } from "@/lib/cycles/cycle-overview";
import type { CycleRequest } from "@/lib/cycles/cycle-request";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { LIST_STATUS_COLUMNS, listStatusOf, type ListStatus } from "@/lib/rankings/list-status";
import { ownApplicant } from "./access";

export interface ApplicantView {
  id: string;
  code: string;
  name: string;
  cycle: CycleOverview;
  applications: number;
  listStatus: ListStatus;
  submittedAt: Date | null;
  withdrawnAt: Date | null;
}

export async function getOwnApplicant({ actor, cycleId }: CycleRequest): Promise<ApplicantView> {
  const { id, code, name, cycle, list, withdrawnAt } = found(
    await db.applicant.findFirst({
      where: ownApplicant(actor, cycleId),
      include: { cycle: true, list: LIST_STATUS_COLUMNS },
    }),
  );
  return {
    id,
    code,
    name,
    cycle: overviewOf(cycle),
    applications: await db.application.count({
      where: { applicantId: id, program: { withdrawnAt: null } },
    }),
    listStatus: listStatusOf(list),
    submittedAt: list?.submittedAt ?? null,
    withdrawnAt,
  };
}
