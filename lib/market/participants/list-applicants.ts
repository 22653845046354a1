import type { Applicant } from "@/generated/prisma/client";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import {
  APPLICANT_LIST_COLUMNS,
  LIST_STANDING_WORDS,
  listStatusOf,
  listThatCounts,
  type ListStatus,
} from "@/lib/market/rankings/list-status";
import { db, Prisma } from "@/lib/platform/database";
import { choiceColumn } from "@/lib/platform/tables/columns";
import type { SqlColumn } from "@/lib/platform/tables/in-sql";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";
import { ID_COLUMN, nameColumn, pageApplicants } from "./page-applicants";

const { sql } = Prisma;

export interface ApplicantRow extends Omit<Applicant, "userId"> {
  hasJoined: boolean;
  listStatus: ListStatus;
}

const ACCOUNTS = {
  joined: "Joined",
  invited: "Invited",
  "not-invited": "Not invited",
  "no-address": "No address",
};

function accountOf({ hasJoined, email, invitedEmail }: ApplicantRow): keyof typeof ACCOUNTS {
  if (hasJoined) return "joined";
  if (email === null) return "no-address";
  return invitedEmail === email ? "invited" : "not-invited";
}

const { "not-started": notStarted, draft, submitted, edited, withdrawn } = LIST_STANDING_WORDS;
const LISTS = { "not-started": notStarted, draft, submitted, edited, withdrawn };

const COLUMNS: SqlColumn<ApplicantRow>[] = [
  nameColumn("Name"),
  { key: "email", header: "Email", value: (row) => row.email, sql: sql`a.email`, under: "name" },
  ID_COLUMN,
  {
    ...choiceColumn("account", "Account", ACCOUNTS, accountOf),
    sql: sql`CASE WHEN a."userId" IS NOT NULL THEN 'joined' WHEN a.email IS NULL THEN 'no-address'
      WHEN a."invitedEmail" = a.email THEN 'invited' ELSE 'not-invited' END`,
  },
  {
    ...choiceColumn<ApplicantRow>("list", "List", LISTS, (row) =>
      row.withdrawnAt ? "withdrawn" : row.listStatus,
    ),
    join: sql`LEFT JOIN "RankingList" l ON l."applicantId" = a.id
      LEFT JOIN "Couple" one ON one."firstId" = a.id AND one.counts
      LEFT JOIN "Couple" two ON two."secondId" = a.id AND two.counts`,
    sql: sql`CASE WHEN a."withdrawnAt" IS NOT NULL THEN 'withdrawn'
      WHEN coalesce(one."submittedAt", two."submittedAt", l."submittedAt") IS NULL
        THEN CASE WHEN l.edited THEN 'draft' ELSE 'not-started' END
      WHEN coalesce(one.edited, two.edited, l.edited) THEN 'edited' ELSE 'submitted' END`,
  },
  {
    ...choiceColumn<ApplicantRow>("withdrawn", "Withdrawn", { no: "No", yes: "Yes" }, (row) =>
      row.withdrawnAt ? "yes" : "no",
    ),
    shown: "never",
    sql: sql`CASE WHEN a."withdrawnAt" IS NULL THEN 'no' ELSE 'yes' END`,
  },
];

export async function listApplicants(
  request: CycleRequest & { query: TableQuery },
): Promise<TablePage<ApplicantRow>> {
  const { id: cycleId } = await getCycle(request);
  return pageApplicants({ cycleId, query: request.query, columns: COLUMNS }, async (codes) => {
    const applicants = await db.applicant.findMany({
      where: { cycleId, code: { in: codes } },
      include: APPLICANT_LIST_COLUMNS,
    });
    return applicants.map(({ userId, list, firstOf, secondOf, ...applicant }) => ({
      ...applicant,
      hasJoined: userId !== null,
      listStatus: listStatusOf(listThatCounts({ list, firstOf, secondOf })),
    }));
  });
}
