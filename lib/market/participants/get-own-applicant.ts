import type { Cycle } from "@/generated/prisma/client";
import { CYCLE_COLUMNS } from "@/lib/core/cycles/cycle-columns";
import { overviewOf, type CycleOverview } from "@/lib/core/cycles/cycle-overview";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { offerTerms, type OfferTerms } from "@/lib/core/offers/terms";
import { readDirectly } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface OwnApplicant {
  id: string;
  code: string;
  name: string;
  cycle: CycleOverview;
  offerTerms: OfferTerms;
  withdrawnAt: Date | null;
  /** `submitted` when a joint list counts. */
  couple: "linked" | "submitted" | "separated" | null;
  /** Whether the cycle has any field that they see. */
  hasFields: boolean;
}

interface Row extends Cycle, Pick<OwnApplicant, "withdrawnAt" | "couple" | "hasFields"> {
  applicant: Pick<OwnApplicant, "id" | "code" | "name">;
}

/** Every page of an applicant's asks, hence one hand-written query. */
export async function getOwnApplicant({ actor, cycleId }: CycleRequest): Promise<OwnApplicant> {
  const [row] = await readDirectly<Row>`
    SELECT ${CYCLE_COLUMNS}, a."withdrawnAt",
      json_build_object('id', a.id, 'code', a.code, 'name', a.name) AS applicant,
      EXISTS (SELECT FROM "Field" WHERE "cycleId" = c.id AND "seenByApplicant") AS "hasFields", (
        SELECT CASE WHEN separation IS NOT NULL THEN 'separated' WHEN counts THEN 'submitted' ELSE 'linked' END
        FROM "Couple" WHERE a.id IN ("firstId", "secondId")
      ) AS couple
    FROM "Applicant" a JOIN "Cycle" c ON c.id = a."cycleId"
    WHERE a."userId" = ${actor.id} AND a."cycleId" = ${cycleId}`;
  const { applicant, withdrawnAt, couple, hasFields } = found(row);
  const cycle = overviewOf(row);
  return { ...applicant, cycle, offerTerms: offerTerms.parse(row), withdrawnAt, couple, hasFields };
}
