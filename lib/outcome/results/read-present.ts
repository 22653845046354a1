import type { HandSeat } from "@/generated/prisma/enums";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { disclosureOf } from "@/lib/core/disclosure";
import { PRESENT_PLACES, type PlaceStatus } from "@/lib/core/offers/present-places";
import { db } from "@/lib/platform/database";

export interface PresentResult {
  waves: number;
  exceptions: number;
  places: { applicant: string; program: string | null; status: PlaceStatus; seat?: HandSeat }[];
}

/** Where everyone stands now. Absent while a binding result stands as it was published. */
export async function readPresent(request: CycleRequest): Promise<PresentResult | undefined> {
  const cycle = await getCycle(request);
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") return undefined;
  const { runId } = disclosure;
  const waves = await db.step.count({ where: { runId, kind: "wave" } });
  const exceptions = await db.step.count({
    where: { runId, kind: { in: ["placement", "release"] } },
  });
  if (!cycle.hasOffers && exceptions === 0) return undefined;
  const rows = await db.$queryRaw<
    (Omit<PresentResult["places"][0], "seat"> & { seat: HandSeat | null })[]
  >`
    SELECT "applicantCode" AS applicant, "programCode" AS program, status, "byHand" AS seat
    FROM ${PRESENT_PLACES} s WHERE "runId" = ${runId} ORDER BY 1`;
  return {
    waves,
    exceptions,
    places: rows.map((row) => ({ ...row, seat: row.seat ?? undefined })),
  };
}
