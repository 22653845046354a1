import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { FIELD_EVENTS } from "@/lib/core/events/field-events";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { readRuleJson } from "@/lib/market/choice/derive-lists";
import { coupleMembers } from "@/lib/market/couples/couple-members";
import { LATE_APPLICATIONS } from "@/lib/market/rankings/late-applicants";
import { listRulesOf } from "@/lib/market/rankings/list-rules";
import { db, Prisma } from "@/lib/platform/database";
import { oncePerProcess } from "@/lib/platform/once-per-process";
import { runInThread } from "@/lib/platform/thread";
import type { ExamineTask } from "./examine-lists.thread";
import type { Finding } from "./findings";

export interface Examination {
  at: Date;
  findings: Finding[];
}

interface Kept {
  /** The cycle's state and rules, and then a hash of its members. */
  stage: string;
  hash: string;
  startedAt: number;
  examination: Promise<Examination>;
}

/** Near its deadline a cycle this large changes every moment, so its report may lag a little. */
const LARGE = { lists: 5000, lagMs: 60_000 };
const CYCLES_KEPT = 4;

async function asJson(rows: Prisma.Sql): Promise<string> {
  const [{ json }] = await db.$queryRaw<{ json: string }[]>`
    SELECT coalesce(json_agg(member ORDER BY name, code), '[]')::text AS json
    FROM (${rows}) member`;
  return json;
}

async function examine(cycleId: string, rules: ExamineTask["rules"]): Promise<Examination> {
  const at = new Date();
  const [applicant, program] = await Promise.all([
    asJson(Prisma.sql`
      SELECT a.code, a.name, a.email AS contact, l.submitted, l.edited,
        CASE WHEN c.id IS NOT NULL THEN json_build_object(
          'submitted', CASE WHEN c.counts THEN c.submitted END, 'side', c.side, 'edited', c.edited
        ) END AS joint,
        a."userId" IS NOT NULL AS "hasJoined"
      FROM "Applicant" a JOIN "RankingList" l ON l."applicantId" = a.id
      LEFT JOIN ${coupleMembers(cycleId)} c ON c."applicantId" = a.id AND c.separation IS NULL
      WHERE a."cycleId" = ${cycleId} AND a."withdrawnAt" IS NULL`),
    asJson(Prisma.sql`
      SELECT p.code, p.name, i.name AS contact, l.submitted, l.edited, p.capacity, p."minimumScore",
        (SELECT count(*) FROM "Application" WHERE "programId" = p.id) AS applications,
        (SELECT count(*) FROM ${LATE_APPLICATIONS} late WHERE "programId" = p.id) AS late,
        EXISTS (SELECT FROM "Program" WHERE "revertsToId" = p.id AND "withdrawnAt" IS NULL)
          AS "mayReceive",
        EXISTS (SELECT FROM "StaffMember" WHERE "institutionId" = i.id AND "userId" IS NOT NULL)
          AS "hasJoined"
      FROM "Program" p
      JOIN "Institution" i ON i.id = p."institutionId"
      JOIN "RankingList" l ON l."programId" = p.id
      WHERE p."cycleId" = ${cycleId} AND p."withdrawnAt" IS NULL`),
  ]);
  const task: ExamineTask = {
    members: { applicant, program },
    rules,
    ruleJson: await readRuleJson(db, cycleId),
    fields: await readShownFields(db, cycleId, "office"),
  };
  return { at, findings: await runInThread<Finding[]>("office/readiness/examine-lists", task) };
}

/** Changes whenever something that the examination reads does. */
async function fingerprint(cycleId: string): Promise<{ hash: string; lists: number }> {
  const [row] = await db.$queryRaw<{ hash: string; lists: number }[]>`
    SELECT coalesce(sum(hashtextextended(line, 0)), 0)::text AS hash,
      (count(*) FILTER (WHERE kind = 'list'))::int AS lists
    FROM (
      SELECT 'list' AS kind, concat(id, revision, "submittedAt", edited) AS line
      FROM "RankingList" WHERE "cycleId" = ${cycleId}
      UNION ALL SELECT 'couple', concat(id, "submittedAt", edited, separation)
      FROM "Couple" WHERE "cycleId" = ${cycleId}
      UNION ALL SELECT 'applicant', concat(id, name, email, "userId", "withdrawnAt")
      FROM "Applicant" WHERE "cycleId" = ${cycleId}
      UNION ALL SELECT 'program', concat(id, name, capacity, "revertsToId", "withdrawnAt")
      FROM "Program" WHERE "cycleId" = ${cycleId}
      UNION ALL SELECT 'late', concat("programId", code)
      FROM ${LATE_APPLICATIONS} late WHERE "cycleId" = ${cycleId}
      UNION ALL SELECT 'staff', concat(i.id, i.name, s."userId")
      FROM "Institution" i LEFT JOIN "StaffMember" s ON s."institutionId" = i.id
      WHERE i."cycleId" = ${cycleId}
      UNION ALL SELECT 'fields', max(id)::text FROM "AuditEvent"
      WHERE "cycleId" = ${cycleId} AND action = ANY(${Object.keys(FIELD_EVENTS)}::text[])
    ) lines`;
  return row;
}

/** Examines a cycle's lists in a thread, and keeps the answer so that paging and search are quick. */
export async function examineCycle(cycle: AdministeredCycle): Promise<Examination> {
  const kept = oncePerProcess("examinations", () => new Map<string, Kept>());
  const rules = {
    applicant: listRulesOf(cycle, "applicant"),
    program: listRulesOf(cycle, "program"),
  };
  const stage = JSON.stringify([cycle.openedAt, cycle.closedAt, rules, cycle.choiceRule]);
  const { hash, lists } = await fingerprint(cycle.id);

  const last = kept.get(cycle.id);
  if (last?.stage === stage) {
    const isRecent = Date.now() - last.startedAt < LARGE.lagMs;
    // Most applications are not in the hash, so until closing even an equal hash is trusted only briefly.
    const mayLag = cycle.state === "open" && lists > LARGE.lists;
    if (last.hash === hash ? isRecent || cycle.closedAt : isRecent && mayLag) {
      return last.examination;
    }
  }

  const examination = examine(cycle.id, rules);
  kept.delete(cycle.id);
  kept.set(cycle.id, { stage, hash, startedAt: Date.now(), examination });
  if (kept.size > CYCLES_KEPT) kept.delete([...kept.keys()][0]);
  examination.catch(() => kept.delete(cycle.id));
  return examination;
}
