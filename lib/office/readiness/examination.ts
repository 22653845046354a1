import { marketWork } from "@/lib/core/cycles/market-work";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { readRuleData } from "@/lib/market/choice/derive-lists";
import { coupleMembers } from "@/lib/market/couples/couple-members";
import { LATE_APPLICATIONS } from "@/lib/market/rankings/late-applicants";
import type { ListRules, ListSide } from "@/lib/market/rankings/list-rules";
import { readAll } from "@/lib/platform/bulk";
import { db, Prisma } from "@/lib/platform/database";
import { examineLists, type ExaminedMember } from "./examine-lists";
import { withRules } from "./examine-rules";
import type { Finding } from "./findings";

export interface Examination {
  at: Date;
  findings: Finding[];
}

interface Task {
  cycleId: string;
  rules: Record<ListSide, ListRules>;
}

function readMembers(rows: Prisma.Sql): Promise<ExaminedMember[]> {
  return readAll(db, Prisma.sql`${rows} ORDER BY name, code`);
}

async function examine({ cycleId, rules }: Task): Promise<Examination> {
  const at = new Date();
  const [applicant, program] = await Promise.all([
    readMembers(Prisma.sql`
      SELECT a.code, a.name, a.email AS contact, l.submitted, l.edited,
        CASE WHEN c.id IS NOT NULL THEN json_build_object(
          'submitted', CASE WHEN c.counts THEN c.submitted END, 'side', c.side, 'edited', c.edited
        ) END AS joint,
        a."userId" IS NOT NULL AS "hasJoined"
      FROM "Applicant" a JOIN "RankingList" l ON l."applicantId" = a.id
      LEFT JOIN ${coupleMembers(cycleId)} c ON c."applicantId" = a.id AND c.separation IS NULL
      WHERE a."cycleId" = ${cycleId} AND a."withdrawnAt" IS NULL`),
    readMembers(Prisma.sql`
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
  const data = await readRuleData(db, cycleId);
  const fields = await readShownFields(db, cycleId, "office");
  return { at, findings: examineLists(withRules({ applicant, program }, data, fields), rules) };
}

export const examining = marketWork("office/readiness/examination", examine);
