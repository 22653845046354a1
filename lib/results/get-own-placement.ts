import type { CycleRequest } from "@/lib/cycles/cycle-request";
import { ownApplicant } from "@/lib/participants/access";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { DISCLOSURE_COLUMNS, disclosureOf } from "./disclosure";

export type OwnPlacement =
  | { status: "not-published" }
  | { status: "unplaced" }
  /** The first of two stages. */
  | { status: "placed-somewhere" }
  | { status: "placed"; program: string; institution: string; city: string; tier: number };

export async function getOwnPlacement({ actor, cycleId }: CycleRequest): Promise<OwnPlacement> {
  const { code, cycle } = found(
    await db.applicant.findFirst({
      where: ownApplicant(actor, cycleId),
      select: { code: true, cycle: { select: DISCLOSURE_COLUMNS } },
    }),
  );
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows === "nothing") return { status: "not-published" };

  const { programCode, tier } = await db.placement.findUniqueOrThrow({
    where: { runId_applicantCode: { runId: disclosure.runId, applicantCode: code } },
  });
  if (programCode === null || tier === null) return { status: "unplaced" };
  if (disclosure.shows === "whether") return { status: "placed-somewhere" };

  const { name, city, institution } = await db.program.findUniqueOrThrow({
    where: { cycleId_code: { cycleId, code: programCode } },
    include: { institution: true },
  });
  return { status: "placed", program: name, institution: institution.name, city, tier };
}
