import { hasSnapshot } from "@/lib/clearing/proofs/cycle-record";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { FIELD_EVENTS } from "@/lib/core/events/field-events";
import { LATE_APPLICATIONS } from "@/lib/market/rankings/late-applicants";
import { listRulesOf } from "@/lib/market/rankings/list-rules";
import { db, Prisma } from "@/lib/platform/database";
import { oncePerProcess } from "@/lib/platform/once-per-process";
import { examining, type Examination } from "./examination";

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

/** Changes whenever something that the examination reads does. Lists cannot, after closing. */
async function fingerprint(cycle: AdministeredCycle): Promise<{ hash: string; lists: number }> {
  const cycleId = cycle.id;
  // PostgreSQL stamps each row with the transaction that last wrote it.
  const stampOf = (table: string): Prisma.Sql => Prisma.sql`
    SELECT count(*) AS rows, sum(xmin::text::bigint) AS stamps
    FROM ${Prisma.raw(`"${table}"`)} WHERE "cycleId" = ${cycleId}`;
  const ofLists = Prisma.sql`
    UNION ALL SELECT concat(rows, ':', stamps) FROM (${stampOf("RankingList")}) lists
    UNION ALL SELECT concat("programId", code) FROM ${LATE_APPLICATIONS} late WHERE "cycleId" = ${cycleId}`;
  const [row] = await db.$queryRaw<{ hash: string; lists: number }[]>`
    WITH members AS (${stampOf("Applicant")} UNION ALL ${stampOf("Program")})
    SELECT sum(hashtextextended(line, 0))::text AS hash, (SELECT sum(rows)::int FROM members) AS lists
    FROM (
      SELECT concat(rows, ':', stamps) AS line FROM members
      UNION ALL SELECT concat(id, "submittedAt", edited, separation)
      FROM "Couple" WHERE "cycleId" = ${cycleId}
      UNION ALL SELECT concat(i.id, i.name, s."userId")
      FROM "Institution" i LEFT JOIN "StaffMember" s ON s."institutionId" = i.id
      WHERE i."cycleId" = ${cycleId}
      UNION ALL SELECT coalesce(max(id), 0)::text FROM "AuditEvent"
      WHERE "cycleId" = ${cycleId} AND action = ANY(${Object.keys(FIELD_EVENTS)}::text[])
      ${hasSnapshot(cycle) ? Prisma.empty : ofLists}
    ) lines`;
  return row;
}

/** Examines a cycle's lists, and keeps the answer so that paging and search are quick. */
export async function examineCycle(cycle: AdministeredCycle): Promise<Examination> {
  const kept = oncePerProcess("examinations", () => new Map<string, Kept>());
  const rules = {
    applicant: listRulesOf(cycle, "applicant"),
    program: listRulesOf(cycle, "program"),
  };
  const stage = JSON.stringify([cycle.openedAt, cycle.closedAt, rules, cycle.choiceRule]);
  const { hash, lists } = await fingerprint(cycle);

  const last = kept.get(cycle.id);
  if (last?.stage === stage) {
    const isRecent = Date.now() - last.startedAt < LARGE.lagMs;
    // Most applications are not in the hash, so while people can apply it is trusted only briefly.
    const isSettled = cycle.closedAt !== null || cycle.importsOnly;
    const mayLag = cycle.state === "open" && lists > LARGE.lists;
    if (last.hash === hash ? isRecent || isSettled : isRecent && mayLag) {
      return last.examination;
    }
  }

  const examination = examining.run({ cycleId: cycle.id, rules });
  kept.delete(cycle.id);
  kept.set(cycle.id, { stage, hash, startedAt: Date.now(), examination });
  if (kept.size > CYCLES_KEPT) kept.delete([...kept.keys()][0]);
  examination.catch(() => kept.delete(cycle.id));
  return examination;
}
