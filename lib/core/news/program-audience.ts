import { Prisma } from "@/lib/platform/database";
import { EVERYONE, type Audience } from "../mail/audience";

/**
 * Who hears of a change to these programs. It follows from applications, which both sides know, and
 * never from lists: being told must not reveal being ranked.
 */
export function audienceOfPrograms(ids: readonly string[]): Audience {
  return {
    applicants: Prisma.sql`${EVERYONE.applicants} AND a.id IN (
      SELECT "applicantId" FROM "Application" WHERE "programId" = ANY(${ids}::text[]))`,
    staff: Prisma.sql`s."institutionId" IN (
      SELECT "institutionId" FROM "Program" WHERE id = ANY(${ids}::text[]))`,
  };
}
