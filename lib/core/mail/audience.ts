import { Prisma, type Transaction } from "@/lib/platform/database";
import { GOES_BY_RULE } from "../fields/rule-sql";

const { sql } = Prisma;

/** Conditions on a cycle's applicant `a` and staff member `s`. Counting and sending both go by one. */
export interface Audience {
  applicants: Prisma.Sql;
  staff: Prisma.Sql;
}

export const NOBODY: Audience = { applicants: sql`false`, staff: sql`false` };
export const EVERYONE: Audience = { applicants: sql`a."withdrawnAt" IS NULL`, staff: sql`true` };

export function applicantsWithIds(ids: readonly string[]): Audience {
  return { ...NOBODY, applicants: sql`a.id = ANY(${ids}::text[])` };
}

export function applicantsWithCodes(codes: readonly string[]): Audience {
  return { ...NOBODY, applicants: sql`a.code = ANY(${codes}::text[])` };
}

function joined(operator: string, audiences: readonly Audience[]): Audience {
  const on = (side: keyof Audience): Prisma.Sql =>
    Prisma.join(
      audiences.map((audience) => audience[side]),
      `) ${operator} (`,
      "((",
      "))",
    );
  return { applicants: on("applicants"), staff: on("staff") };
}

export const inAny = (...audiences: Audience[]): Audience => joined("OR", [NOBODY, ...audiences]);
export const inBoth = (one: Audience, other: Audience): Audience => joined("AND", [one, other]);

/** Being in an imported file is no consent to mail: that takes joining, or the office's invitation. */
export type Standing = "joined" | "invited" | "uninvited" | "noAddress";

export interface Recipient {
  /** Unique and ordered, so that mailing can resume after any one. */
  key: string;
  name: string;
  email: string;
  standing: Standing;
  applicantId: string | null;
  /** Of an applicant. */
  code: string | null;
  /** These five are of staff. */
  staffMemberId: string | null;
  role: string | null;
  institutionId: string | null;
  institution: string | null;
  /** All their programs go by a rule. */
  hasNoList?: boolean | null;
}

export const STANDING = sql`CASE WHEN "userId" IS NOT NULL THEN 'joined' WHEN email IS NULL THEN 'noAddress'
  WHEN "invitedEmail" = email THEN 'invited' ELSE 'uninvited' END`;

/** The rows of an audience, as `a` and as `s` with its institution `i`. */
export function rowsOf(cycleId: string, { applicants, staff }: Audience): Audience {
  return {
    applicants: sql`"Applicant" a WHERE a."cycleId" = ${cycleId} AND (${applicants})`,
    staff: sql`"StaffMember" s JOIN "Institution" i ON i.id = s."institutionId"
      WHERE i."cycleId" = ${cycleId} AND (${staff})`,
  };
}

export interface Reading {
  limit: number;
  after?: string;
  /** The office has chosen to invite those whom it has not invited yet. */
  invites?: boolean;
}

export function mailedStandings(invites = false): Standing[] {
  return invites ? ["joined", "invited", "uninvited"] : ["joined", "invited"];
}

export function isMailed(invites?: boolean): Prisma.Sql {
  return sql`${STANDING} = ANY(${mailedStandings(invites)}::text[])`;
}

/** The next people to mail. Someone who has joined is reached at their account's address alone. */
export function readRecipients(
  tx: Transaction,
  cycleId: string,
  audience: Audience,
  { limit, after = "", invites }: Reading,
): Promise<Recipient[]> {
  const { applicants, staff } = rowsOf(cycleId, audience);
  const mailed = isMailed(invites);
  return tx.$queryRaw`
    SELECT key, name, coalesce((SELECT email FROM "User" WHERE id = "userId"), email) AS email,
      standing, "applicantId", code, "staffMemberId", role, "institutionId", institution,
      CASE WHEN "institutionId" IS NOT NULL THEN (
        SELECT bool_and(${GOES_BY_RULE}) FROM "Program" p
        WHERE p."institutionId" = people."institutionId" AND p."withdrawnAt" IS NULL
      ) END AS "hasNoList"
    FROM (
      (SELECT a.id AS key, a.name, a.email, a."userId", ${STANDING} AS standing, a.id AS "applicantId",
        a.code, NULL AS "staffMemberId", NULL AS role, NULL AS "institutionId", NULL AS institution
      FROM ${applicants} AND ${mailed} AND a.id > ${after} ORDER BY a.id LIMIT ${limit})
      UNION ALL
      SELECT s.id, s.name, s.email, s."userId", ${STANDING}, NULL, NULL, s.id, s.role::text, i.id, i.name
      FROM ${staff} AND ${mailed} AND s.id > ${after}
    ) people ORDER BY key LIMIT ${limit}`;
}
