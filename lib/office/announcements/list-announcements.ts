import type { Announcement } from "@/generated/prisma/client";
import { ownApplicant, visibleTo } from "@/lib/core/access";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import { sayIn } from "@/lib/core/cycles/say";
import { newsOf } from "@/lib/core/news/news";
import { db, Prisma } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { wordingOf, type Wording } from "./wording";

export interface Update extends Wording {
  id: string;
  at: Date;
}

type UpdatesRequest = CycleRequest & {
  /** Absent for the actor's own page as an applicant. */
  institutionId?: string;
};

const MOST_SHOWN = 200;

/** The applicants and programs whose news concerns this reader, as in `audiences.ts`. */
async function subjectsFor({ actor, cycleId, institutionId }: UpdatesRequest): Promise<Prisma.Sql> {
  if (!institutionId) {
    const { id } = found(await db.applicant.findFirst({ where: ownApplicant(actor, cycleId) }));
    return Prisma.sql`SELECT "programId" FROM "Application" WHERE "applicantId" = ${id}`;
  }
  const where = { id: institutionId, cycleId, ...visibleTo(actor) };
  found(await db.institution.findFirst({ where }));
  const programs = Prisma.sql`SELECT id FROM "Program" WHERE "institutionId" = ${institutionId}`;
  return Prisma.sql`${programs}
    UNION ALL SELECT "applicantId" FROM "Application" WHERE "programId" IN (${programs})`;
}

/** What has changed for an applicant or an institution, newest first. */
export async function listAnnouncements(request: UpdatesRequest): Promise<Update[]> {
  const subjects = await subjectsFor(request);
  const rows = await db.$queryRaw<(Announcement & { applicant: string | null })[]>`
    SELECT n.*, a.name AS applicant
    FROM "Announcement" n LEFT JOIN "Applicant" a ON a.id = n."subjectId"
    WHERE n."cycleId" = ${request.cycleId}
      AND (n.kind IN (
          'deadlineChanged', 'applicationsCloseChanged', 'reopened', 'releaseChanged', 'ruleChanged')
        OR n."subjectId" IN (${subjects}))
    ORDER BY n."createdAt" DESC, n.id DESC LIMIT ${MOST_SHOWN}`;
  const say = sayIn(await readVocabulary(db, request.cycleId));
  return rows.map((row) => ({
    id: row.id,
    at: row.createdAt,
    ...wordingOf(newsOf(row), say, row.applicant ?? undefined),
  }));
}
