import type { Cycle } from "@/generated/prisma/client";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { disclosureOf, type DISCLOSURE_COLUMNS } from "@/lib/core/disclosure";
import { db, PLANNED_ONCE } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export type OwnPlacement =
  | { status: "not-published" }
  | { status: "unplaced" }
  /** The first of two stages. */
  | { status: "placed-somewhere" }
  | { status: "placed"; program: string; institution: string; city: string; tier: number };

type Place = Omit<Extract<OwnPlacement, { status: "placed" }>, "status">;
type Row = Pick<Cycle, keyof typeof DISCLOSURE_COLUMNS> & { place: Place | null };

/** Everyone asks in the same minute, hence one hand-written query. */
export async function getOwnPlacement({ actor, cycleId }: CycleRequest): Promise<OwnPlacement> {
  const [row] = await db.$queryRaw<Row[]>`${PLANNED_ONCE}
    SELECT c."publishedRunId", c."twoStageRelease", c."placesReleasedAt", (
      SELECT json_build_object('program', p.name, 'institution', i.name, 'city', p.city, 'tier', r.tier)
      FROM "Placement" r
      JOIN "Program" p ON p."cycleId" = c.id AND p.code = r."programCode"
      JOIN "Institution" i ON i.id = p."institutionId"
      WHERE r."runId" = c."publishedRunId" AND r."applicantCode" = a.code
    ) AS place
    FROM "Applicant" a JOIN "Cycle" c ON c.id = a."cycleId"
    WHERE a."userId" = ${actor.id} AND a."cycleId" = ${cycleId}`;
  const { shows } = disclosureOf(found(row));
  if (shows === "nothing") return { status: "not-published" };
  if (!row.place) return { status: "unplaced" };
  return shows === "whether" ? { status: "placed-somewhere" } : { status: "placed", ...row.place };
}
