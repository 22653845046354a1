import type { AnswerName, HandSeat } from "@/generated/prisma/enums";
import { Prisma, type Transaction } from "@/lib/platform/database";

export type PlaceStatus =
  /** In a binding cycle, or once the waiting lists have closed on someone who waited. */
  | "placed"
  /** Holds a place, and has not answered for it. */
  | "offered"
  /** Keeps a place, and stays in line for better ones. */
  | "waiting"
  | "accepted"
  | "placed-by-hand"
  | "unplaced"
  | "declined"
  | "released";

/** A row of `PRESENT_PLACES`. */
export interface PresentPlace {
  runId: string;
  applicantCode: string;
  programCode: string | null;
  /** Absent also for a place, given by hand, that was not on their list. */
  tier: number | null;
  reservedFor: string | null;
  status: PlaceStatus;
  answer: AnswerName | null;
  /** Absent unless the status is "offered". */
  answerBy: Date | null;
  ifSilent: AnswerName | null;
  /** A wave could still move them. */
  isInLine: boolean;
  byHand: HandSeat | null;
  /** The step that last moved them; absent if none has. */
  step: number | null;
}

const IS_OFFERED = Prisma.sql`c."hasOffers" AND s."programCode" IS NOT NULL
  AND s.answer IS NULL AND s."byHand" IS NULL`;

/**
 * Where everyone stands now, in any run: the first result, under the answers and steps since. Use
 * it as a table. Conditions on `runId` with `applicantCode` or `programCode` use an index if they
 * compare with a value or an outer query's column; a plain join reads the whole run.
 * It does not ask what may be disclosed.
 */
export const PRESENT_PLACES = Prisma.sql`(
  SELECT s."runId", s."applicantCode", s."programCode", s.tier, s."reservedFor",
    s.answer::text, s."byHand"::text, s.step,
    CASE
      WHEN s.answer = 'decline' THEN 'declined'
      WHEN s."programCode" IS NULL THEN CASE WHEN s."isReleased" THEN 'released' ELSE 'unplaced' END
      WHEN s."byHand" IS NOT NULL THEN 'placed-by-hand'
      WHEN s.answer = 'accept' THEN 'accepted'
      WHEN ${IS_OFFERED} THEN 'offered'
      WHEN c."hasOffers" AND c."listsClosedAt" IS NULL THEN 'waiting'
      ELSE 'placed'
    END AS status,
    CASE WHEN ${IS_OFFERED} THEN
      coalesce(s."movedAt", CASE WHEN c."twoStageRelease" THEN c."placesReleasedAt" ELSE c."publishedAt" END)
        + c."answerDays" * interval '24 hours'
    END AS "answerBy",
    CASE WHEN ${IS_OFFERED} THEN
      CASE WHEN s."hasWaited" AND c."silenceMeans" = 'decline' THEN 'wait' ELSE c."silenceMeans"::text END
    END AS "ifSilent",
    coalesce(c."hasOffers" AND c."listsClosedAt" IS NULL AND NOT s."hasLeftLists", false) AS "isInLine"
  FROM (
    SELECT "runId", "applicantCode", "programCode", tier, "reservedFor", answer, "hasWaited",
      "hasLeftLists", "byHand", "isReleased", step, "movedAt"
    FROM "PresentPlace"
    UNION ALL
    SELECT "runId", "applicantCode", "programCode", tier, "reservedFor", NULL, false,
      false, NULL, false, NULL, NULL
    FROM "Placement" first WHERE NOT EXISTS (
      SELECT FROM "PresentPlace" WHERE "runId" = first."runId" AND "applicantCode" = first."applicantCode")
  ) s LEFT JOIN "Cycle" c ON c."publishedRunId" = s."runId"
)`;

/** The caller authorises. Unknown codes are left out. */
export function readPresentPlaces(
  tx: Transaction,
  runId: string,
  codes: readonly string[],
): Promise<PresentPlace[]> {
  return tx.$queryRaw`
    SELECT * FROM ${PRESENT_PLACES} s
    WHERE "runId" = ${runId} AND "applicantCode" = ANY(${codes}::text[])`;
}

/** Gives these people rows of their own to change, and holds those until the transaction ends. */
export async function holdPresentPlaces(
  tx: Transaction,
  runId: string,
  codes: readonly string[],
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "PresentPlace" ("runId", "applicantCode", "programCode", tier, "reservedFor")
    SELECT "runId", "applicantCode", "programCode", tier, "reservedFor" FROM "Placement"
    WHERE "runId" = ${runId} AND "applicantCode" = ANY(${codes}::text[]) ORDER BY "applicantCode"
    ON CONFLICT ("runId", "applicantCode") DO UPDATE SET step = "PresentPlace".step`;
}
