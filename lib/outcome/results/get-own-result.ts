import { CYCLE_COLUMNS } from "@/lib/core/cycles/cycle-columns";
import { overviewOf, type CycleOverview } from "@/lib/core/cycles/cycle-overview";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import type { Cycle } from "@/generated/prisma/client";
import { readDirectly } from "@/lib/platform/database";
import { getOwnPlacement, type OwnPlacement } from "./get-own-placement";

export interface OwnResult {
  placement: Exclude<OwnPlacement, { status: "not-published" }>;
  /** A further round in which they can still be placed. */
  nextRound?: CycleOverview;
}

/** What an applicant's overview shows once there is a result. */
export async function getOwnResult(request: CycleRequest): Promise<OwnResult | null> {
  const placement = await getOwnPlacement(request);
  if (placement.status === "not-published") return null;
  if (placement.status !== "unplaced" || placement.placedIn) return { placement };
  const [round] = await readDirectly<Cycle>`
    SELECT ${CYCLE_COLUMNS} FROM "Cycle" c JOIN "Applicant" a ON a."cycleId" = c.id
    WHERE c."previousRoundId" = ${request.cycleId} AND a."userId" = ${request.actor.id}`;
  return { placement, nextRound: round && overviewOf(round) };
}
