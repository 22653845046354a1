import type { CycleRequest } from "@/lib/cycles/cycle-request";
import { ownApplicant } from "@/lib/participants/access";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export type OwnPlacement =
  | { status: "not-published" }
  | { status: "unplaced" }
  | { status: "placed"; program: string; institution: string; city: string; tier: number };

export async function getOwnPlacement({ actor, cycleId }: CycleRequest): Promise<OwnPlacement> {
  const { code, cycle } = found(
    await db.applicant.findFirst({
      where: ownApplicant(actor, cycleId),
      select: { code: true, cycle: { select: { publishedRunId: true } } },
    }),
  );
  if (!cycle.publishedRunId) return { status: "not-published" };

  const { programCode, tier } = await db.placement.findUniqueOrThrow({
    where: { runId_applicantCode: { runId: cycle.publishedRunId, applicantCode: code } },
  });
  if (programCode === null || tier === null) return { status: "unplaced" };

  const { name, city, institution } = await db.program.findUniqueOrThrow({
    where: { cycleId_code: { cycleId, code: programCode } },
    include: { institution: true },
  });
  return { status: "placed", program: name, institution: institution.name, city, tier };
}
