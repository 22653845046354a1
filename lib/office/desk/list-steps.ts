import type { Step } from "@/generated/prisma/client";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { db } from "@/lib/platform/database";
import { readPage, type Paged, type PageQuery } from "@/lib/platform/paging";
import { releasedRun } from "./released-run";

export interface StepRow extends Pick<
  Step,
  "number" | "kind" | "wave" | "seats" | "reason" | "madeBy" | "confirmedBy" | "at"
> {
  moved: number;
  /** Of an exception. */
  applicantId: string | null;
  applicant: string | null;
  /** Where seats were added, or someone was placed or released. */
  program: string | null;
}

/** The latest first. */
export async function listSteps(
  request: CycleRequest & { query: PageQuery },
): Promise<Paged<StepRow>> {
  const { cycleId, query } = request;
  const { runId } = await releasedRun(request);
  return readPage(
    query,
    db.step.count({ where: { runId } }),
    ({ skip, take }) => db.$queryRaw`
      SELECT s.number, s.kind::text, s.wave, s.seats, s.reason, s."madeBy", s."confirmedBy", s.at,
        (SELECT count(*)::int FROM "StepMove" WHERE "runId" = ${runId} AND number = s.number) AS moved,
        a.id AS "applicantId", a.name AS applicant, p.name AS program
      FROM "Step" s
      LEFT JOIN "StepMove" m ON s.kind <> 'wave' AND m."runId" = ${runId} AND m.number = s.number
      LEFT JOIN "Applicant" a ON a."cycleId" = ${cycleId} AND a.code = m."applicantCode"
      LEFT JOIN "Program" p
        ON p."cycleId" = ${cycleId} AND p.code = coalesce(s."programCode", m."toCode", m."fromCode")
      WHERE s."runId" = ${runId} ORDER BY s.number DESC LIMIT ${take} OFFSET ${skip}`,
  );
}
