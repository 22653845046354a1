import { z } from "zod";
import type { Cycle } from "@/generated/prisma/client";
import type { StepDraft } from "@/lib/clearing/steps/draft-step";
import { staffAffectedBy } from "@/lib/clearing/steps/mail-moves";
import { managedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { authorise, may } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { laterRounds } from "@/lib/core/cycles/later-rounds";
import { unfilledOf, unplacedOf } from "@/lib/core/cycles/left-over";
import {
  applicantsWithCodes,
  applicantsWithIds,
  EVERYONE,
  inAny,
  inBoth,
  NOBODY,
  type Audience,
} from "@/lib/core/mail/audience";
import { countAudiences, type MailCount } from "@/lib/core/mail/count-audience";
import { audienceOfPrograms } from "@/lib/core/news/program-audience";
import { readPresentPlaces } from "@/lib/core/offers/present-places";
import { audienceOf } from "@/lib/office/announcements/audiences";
import { db, Prisma } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { checkbox, rowId } from "@/lib/platform/fields";
import { countGroupMail } from "./mail-group";
import type { Mailing } from "./mailing";

const { sql } = Prisma;

type Move = { applicant: string; from: string | null; to: string | null };

function ofMoves(cycleId: string, moves: readonly Move[]): Audience[] {
  const moved = applicantsWithCodes(moves.map(({ applicant }) => applicant));
  return [inAny(moved, staffAffectedBy(cycleId, moves))];
}

/** Participants are told of changes only while the cycle is open. */
async function ofPrograms(cycle: Cycle, where: Prisma.ProgramWhereInput): Promise<Audience[]> {
  if (cycle.state !== "open") return [];
  const select = { id: true };
  const programs = await db.program.findMany({ where: { ...where, cycleId: cycle.id }, select });
  return [audienceOfPrograms(programs.map(({ id }) => id))];
}

/** Both members of any couple that has one of these. */
function inCoupleWith(ids: string[]): Prisma.Sql {
  return sql`a.id IN (
    SELECT unnest(ARRAY["firstId", "secondId"]) FROM "Couple"
    WHERE "firstId" = ANY(${ids}::text[]) OR "secondId" = ANY(${ids}::text[]))`;
}

async function ofWithdrawals(cycle: Cycle, ids: string[], isLeaving: boolean): Promise<Audience[]> {
  const [{ changing }] = await db.$queryRaw<{ changing: string[] }[]>`
    SELECT ARRAY(
      SELECT id FROM "Applicant" WHERE "cycleId" = ${cycle.id} AND id = ANY(${ids}::text[])
        AND ("withdrawnAt" IS NULL) = ${isLeaving}) AS changing`;
  const told = cycle.state === "open" ? [audienceOf("applicantWithdrawn", changing, cycle)] : [];
  // A withdrawal ends a couple, and both hear of that.
  return [...told, { ...NOBODY, applicants: inCoupleWith(changing) }];
}

async function audiencesOf(
  mailing: Exclude<Mailing, { of: "invitations" }>,
  cycle: Cycle,
): Promise<Audience[]> {
  const cycleId = cycle.id;
  switch (mailing.of) {
    case "everyone":
    case "abandonment":
      return [EVERYONE];
    case "reminder":
      return [audienceOf("reminder", [], cycle)];
    case "withdrawal":
    case "reinstatement":
      return ofWithdrawals(cycle, mailing.applicantIds, mailing.of === "withdrawal");
    case "removal": {
      const id = mailing.applicantId;
      const applicants = sql`a.id <> ${id} AND ${inCoupleWith([id])}`;
      return [{ ...NOBODY, applicants }];
    }
    case "programs": {
      const { code, institution: name, group } = mailing;
      const members = group
        ? found(await db.programGroup.findFirst({ where: { cycleId, code: group } })).programs
        : undefined;
      return ofPrograms(cycle, { code: code ?? { in: members }, institution: { name } });
    }
    case "separation": {
      const couple = found(await db.couple.findFirst({ where: { id: mailing.coupleId, cycleId } }));
      return [applicantsWithIds([couple.firstId, couple.secondId])];
    }
    case "answer":
      return [applicantsWithCodes([mailing.applicantCode])];
    case "answers":
      return [{ ...EVERYONE, staff: NOBODY.staff }];
    case "wave": {
      const where = { cycleId, state: "ready" } as const;
      const wave = found(await db.wave.findFirst({ where, select: { draft: true } }));
      return ofMoves(cycleId, (wave.draft as unknown as StepDraft).moves);
    }
    case "exception": {
      const { applicantCode: applicant, programCode: to = null } = mailing;
      const [place] = await readPresentPlaces(db, found(cycle.publishedRunId), [applicant]);
      return ofMoves(cycleId, [{ applicant, from: found(place).programCode, to }]);
    }
    case "proposal": {
      const where = { id: mailing.exceptionId, cycleId };
      const row = found(await db.proposedException.findFirst({ where }));
      return ofMoves(cycleId, [
        { applicant: row.applicantCode, from: row.fromCode, to: row.toCode },
      ]);
    }
    case "nextRound": {
      const run = { id: found(cycle.publishedRunId), cycleId };
      const staff = sql`s."institutionId" IN (
        SELECT "institutionId" FROM "Program"
        WHERE "cycleId" = ${cycleId} AND code IN (SELECT code FROM (${unfilledOf(run)}) unfilled))`;
      // An invitation is to one round, so only those with an account hear of the next.
      const hasJoined = sql`"userId" IS NOT NULL`;
      const leftOver = { applicants: sql`a.code IN (${unplacedOf(run)})`, staff };
      return [inBoth(leftOver, { applicants: hasJoined, staff: hasJoined })];
    }
  }
}

/** What an action of the office would send now, by the audiences that it sends to. */
export async function countMail(request: CycleRequest & { mailing: Mailing }): Promise<MailCount> {
  const { actor, cycleId, mailing } = request;
  authorise(actor, "read", cycleId);
  if (mailing.of === "invitations")
    return countGroupMail({ actor, cycleId, purpose: "invite", group: { all: mailing.to } });
  const cycle = found(await db.cycle.findUnique({ where: { id: cycleId } }));
  const count = await countAudiences(db, cycleId, await audiencesOf(mailing, cycle));
  // Later rounds are abandoned with it, and each writes to its own people.
  for (const { id } of mailing.of === "abandonment" ? await laterRounds(db, cycleId) : []) {
    const more = await countAudiences(db, id, [EVERYONE]);
    for (const key of ["applicants", "staff", "invitations"] as const) count[key] += more[key];
    if (more.applicants + more.staff > 0) count.names = [];
  }
  return count;
}

export const programMailing = z.object({
  programId: rowId,
  /** Programs with one list have one rule. */
  changesRule: checkbox,
});

/** The same for a change to one program, which its director may make too. */
export async function countProgramMail(
  request: z.infer<typeof programMailing> & { actor: Actor },
): Promise<MailCount> {
  const { actor, programId: id, changesRule } = request;
  const { cycle, institution } = found(
    await db.program.findFirst({
      where: { id, institution: managedBy(actor) },
      include: { cycle: true, institution: true },
    }),
  );
  const where = changesRule && institution.oneList ? { institutionId: institution.id } : { id };
  const count = await countAudiences(db, cycle.id, await ofPrograms(cycle, where));
  if (may(actor, "read", cycle.id)) return count;
  // Who has an account or an invitation is the office's business.
  return {
    ...count,
    invitations: 0,
    uninvited: 0,
    noAddress: 0,
    names: [],
    isSetUp: true,
    isInviting: undefined,
  };
}
