import type { AnswerName, Cycle } from "@/generated/prisma/client";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { hasPassed } from "@/lib/core/cycles/schedule";
import { disclosureOf, type DISCLOSURE_COLUMNS } from "@/lib/core/disclosure";
import { PRESENT_PLACES, type PlaceStatus } from "@/lib/core/offers/present-places";
import { Prisma, readDirectly } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface OwnOffer {
  status: PlaceStatus;
  /** An answer names this. */
  programCode: string | null;
  answer: AnswerName | null;
  /** While an answer is due. */
  answerBy: Date | null;
  ifSilent: AnswerName | null;
  isInLine: boolean;
}

/** Each is absent where it does not apply. */
interface Since {
  /** In a cycle with offers. */
  offer?: OwnOffer;
  /** When a wave or an exception last moved them. */
  movedAt?: Date;
  /** The office placed them by hand, or released them. */
  exception?: { reason: string };
  /** Where a joint list counted: the other half of the match's pair. What came later is the partner's own affair. */
  partner?: Partner;
}

interface Partner {
  name: string;
  place: { name: string; institution: string } | null;
}

interface Place {
  program: string;
  institution: string;
  city: string;
  /** `null` for a place, given by hand, that was not on their list. */
  tier: number | null;
}

/** A later round that placed them. */
type LaterRound = { id: string; name: string };

export type OwnPlacement =
  | { status: "not-published"; abandoned?: { reason: string } }
  | ({ status: "unplaced"; placedIn?: LaterRound } & Since)
  /** The first of two stages. */
  | { status: "placed-somewhere" }
  | ({ status: "placed" } & Place & Since);

interface Row
  extends Pick<Cycle, keyof typeof DISCLOSURE_COLUMNS | "hasOffers" | "abandonReason">, OwnOffer {
  code: string;
  place: Place | null;
  placedIn: LaterRound | null;
  partner: Partner | null;
  movedAt: Date | null;
  reason: string | null;
}

/** A deadline binds by itself, whether or not a worker has recorded the silence yet. */
function offerOf({ status, programCode, answer, answerBy, ifSilent, isInLine }: Row): OwnOffer {
  const offer = { status, programCode, answer, answerBy, ifSilent, isInLine };
  if (!hasPassed(answerBy)) return offer;
  const settled = { ...offer, answer: ifSilent, answerBy: null, ifSilent: null };
  if (ifSilent === "wait") return { ...settled, status: isInLine ? "waiting" : "placed" };
  if (ifSilent === "accept") return { ...settled, status: "accepted", isInLine: false };
  return { ...settled, status: "declined", programCode: null, isInLine: false };
}

/** Everyone asks in the same minute, hence one hand-written query. */
function readRows(applicants: Prisma.Sql): Promise<Row[]> {
  return readDirectly<Row>`
    SELECT a.code, c."publishedRunId", c."twoStageRelease", c."placesReleasedAt", c."hasOffers",
      c."abandonReason",
      r.status, r."programCode", r.answer, r."answerBy", r."ifSilent", r."isInLine",
      step.at AS "movedAt", step.reason, (
      SELECT json_build_object('program', p.name, 'institution', i.name, 'city', p.city, 'tier', r.tier)
      FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
      WHERE p."cycleId" = c.id AND p.code = r."programCode"
    ) AS place, CASE WHEN r."programCode" IS NULL THEN (
      WITH RECURSIVE later AS (
        SELECT id, name, "publishedRunId" FROM "Cycle" WHERE "previousRoundId" = c.id
        UNION ALL
        SELECT n.id, n.name, n."publishedRunId" FROM "Cycle" n JOIN later ON n."previousRoundId" = later.id
      )
      SELECT json_build_object('id', later.id, 'name', later.name)
      FROM later JOIN "Applicant" same ON same."cycleId" = later.id
        AND same.code = a.code AND (same."userId" = a."userId") IS NOT FALSE
      WHERE (
        SELECT s."programCode" FROM ${PRESENT_PLACES} s
        WHERE s."runId" = later."publishedRunId" AND s."applicantCode" = same.code
      ) IS NOT NULL LIMIT 1
    ) END AS "placedIn", (
      SELECT json_build_object('name', b.name, 'place', (
        SELECT json_build_object('name', p.name, 'institution', i.name) FROM "Placement" s
        JOIN "Program" p ON p."cycleId" = c.id AND p.code = s."programCode"
        JOIN "Institution" i ON i.id = p."institutionId"
        WHERE s."runId" = c."publishedRunId" AND s."applicantCode" = b.code))
      FROM "Couple" k JOIN "Applicant" b
        ON b.id = CASE WHEN k."firstId" = a.id THEN k."secondId" ELSE k."firstId" END
      WHERE a.id IN (k."firstId", k."secondId") AND k.counts
    ) AS partner
    FROM "Applicant" a JOIN "Cycle" c ON c.id = a."cycleId"
    LEFT JOIN LATERAL (
      SELECT * FROM ${PRESENT_PLACES} s
      WHERE s."runId" = c."publishedRunId" AND s."applicantCode" = a.code LIMIT 1
    ) r ON true
    LEFT JOIN LATERAL (
      SELECT at, reason FROM "Step" WHERE "runId" = r."runId" AND number = r.step LIMIT 1
    ) step ON true
    WHERE ${applicants}`;
}

function placementOf(row: Row): OwnPlacement {
  const { shows } = disclosureOf(row);
  if (row.abandonReason !== null)
    return { status: "not-published", abandoned: { reason: row.abandonReason } };
  if (shows === "nothing") return { status: "not-published" };
  const unplaced = { status: "unplaced", ...(row.placedIn && { placedIn: row.placedIn }) } as const;
  if (shows === "whether") return row.place ? { status: "placed-somewhere" } : unplaced;

  const offer = offerOf(row);
  const isException = offer.status === "placed-by-hand" || offer.status === "released";
  const since = {
    ...(row.hasOffers && { offer }),
    ...(row.movedAt && { movedAt: row.movedAt }),
    ...(row.partner && { partner: row.partner }),
    ...(isException && { exception: { reason: row.reason ?? "" } }),
  };
  return row.place && offer.programCode
    ? { status: "placed", ...row.place, ...since }
    : { ...unplaced, ...since };
}

/** Where they stand now. */
export async function getOwnPlacement({ actor, cycleId }: CycleRequest): Promise<OwnPlacement> {
  const [row] = await readRows(Prisma.sql`a."userId" = ${actor.id} AND a."cycleId" = ${cycleId}`);
  return placementOf(found(row));
}

/** What each applicant `a` who meets the condition is told, by id. The caller authorises. */
export async function readPlacements(applicants: Prisma.Sql): Promise<Map<string, OwnPlacement>> {
  return new Map((await readRows(applicants)).map((row) => [row.code, placementOf(row)]));
}
