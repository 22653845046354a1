import type { Actor } from "@/lib/core/actor";
import { authorise, requireOffice } from "@/lib/core/authorise";
import { MAIL_STATE_WORDS } from "@/lib/core/mail/mail-states";
import { db, Prisma } from "@/lib/platform/database";
import { windowOf } from "@/lib/platform/paging";
import { clausesOf, mentions, type SqlColumn } from "@/lib/platform/tables/in-sql";
import { optionsFrom, type TablePage } from "@/lib/platform/tables/table";
import { checkQuery, type TableQuery } from "@/lib/platform/tables/table-query";
import type { LoggedMail } from "./list-applicant-mail";

const { sql } = Prisma;

export type MailRow = LoggedMail & { cycleId: string | null };

function mailColumns(cycles: { id: string; name: string }[] | null): SqlColumn<MailRow>[] {
  const ofCycle: SqlColumn<MailRow> = {
    key: "cycle",
    header: "Cycle",
    options: cycles?.map(({ id, name }) => ({ value: id, label: name })),
    mayBeEmpty: true,
    value: (row) => row.cycleId,
    sql: sql`"cycleId"`,
  };
  return [
    { key: "to", header: "To", value: (row) => row.recipient, sql: sql`recipient COLLATE "C"` },
    {
      key: "subject",
      header: "Subject",
      wide: true,
      value: (row) => row.subject,
      sql: sql`subject COLLATE "C"`,
    },
    ...(cycles ? [ofCycle] : []),
    { key: "when", header: "Written", type: "time", value: (row) => row.at, sql: sql`id` },
    {
      key: "state",
      header: "State",
      options: optionsFrom(MAIL_STATE_WORDS),
      value: (row) => row.state,
      sql: sql`state::text`,
    },
    {
      key: "failure",
      header: "Failure",
      under: "state",
      sorts: false,
      value: (row) => row.failure,
      sql: sql`failure`,
    },
  ];
}

/** Newest first: one cycle's mail, or without `cycleId` all that the actor may read. */
export async function listMail(request: {
  actor: Actor;
  cycleId?: string;
  query: TableQuery;
}): Promise<TablePage<MailRow>> {
  const { actor, cycleId, query } = request;
  const { cycleIds } = requireOffice(actor);
  if (cycleId) authorise(actor, "read", cycleId);
  const cycles = cycleId
    ? null
    : await db.cycle.findMany({
        where: cycleIds ? { id: { in: [...cycleIds] } } : {},
        select: { id: true, name: true },
        orderBy: { name: "asc" },
      });
  const columns = mailColumns(cycles);
  const { view, ignored } = checkQuery(columns, query);
  const { where: filters, sortBy, direction } = clausesOf(columns, view);
  const ofOurs = cycleIds ? sql`"cycleId" = ANY(${cycleIds}::text[])` : sql`true`;
  const where = sql`${cycleId ? sql`"cycleId" = ${cycleId}` : ofOurs} AND ${filters}
    AND ${view.q ? mentions(sql`recipient, subject`, view.q) : sql`true`}`;
  const [{ total }] = await db.$queryRaw<{ total: number }[]>`
    SELECT count(*)::int AS total FROM "MailLog" WHERE ${where}`;
  const { skip, take, ...paging } = windowOf(query, total);
  const rows = await db.$queryRaw<MailRow[]>`
    SELECT id, "cycleId", recipient, subject, state, failure, at FROM "MailLog" WHERE ${where}
    ORDER BY ${sortBy ? sql`${sortBy} ${direction},` : Prisma.empty} id DESC
    ${query.all ? Prisma.empty : sql`LIMIT ${take} OFFSET ${skip}`}`;
  return { ...paging, rows, keys: rows.map(({ id }) => String(id)), columns, view, ignored };
}
