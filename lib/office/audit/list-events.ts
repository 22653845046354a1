import type { AuditEvent } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { authorise, requireOffice } from "@/lib/core/authorise";
import type { Vocabulary } from "@/lib/core/cycles/say";
import { db, Prisma } from "@/lib/platform/database";
import { containing, windowOf } from "@/lib/platform/paging";
import { clausesOf } from "@/lib/platform/tables/in-sql";
import type { TablePage } from "@/lib/platform/tables/table";
import { checkQuery, type TableQuery } from "@/lib/platform/tables/table-query";
import { describeDetails } from "./details-in-words";
import { eventColumns } from "./event-columns";
import { PLAIN_LEXICON, readLexicons } from "./read-lexicons";
import { actionsMatching, describeAction } from "./wording";

export interface EventRow {
  id: string;
  action: string;
  cycleId: string | null;
  at: Date;
  /** `null` when the system acted by itself. */
  actor: string | null;
  cycle: string | null;
  did: string;
  /** In sentences. */
  details: string;
  fingerprints: string;
}

/** Everything that an event can refer to. Names are looked up, so that the log need not keep any. */
const NAMED = Prisma.sql`(
  SELECT id, name, email FROM "User"
  UNION ALL SELECT id, name, email FROM "Applicant"
  UNION ALL SELECT id, name, email FROM "StaffMember"
  UNION ALL SELECT id, name, NULL FROM "Program"
  UNION ALL SELECT id, name, NULL FROM "Institution"
  UNION ALL SELECT id, name, NULL FROM "Cycle"
  UNION ALL SELECT l.id, a.name, a.email FROM "RankingList" l JOIN "Applicant" a ON a.id = l."applicantId"
  UNION ALL SELECT l.id, p.name, NULL FROM "RankingList" l JOIN "Program" p ON p.id = l."programId"
  UNION ALL SELECT l.id, i.name, NULL FROM "RankingList" l JOIN "Institution" i ON i.id = l."sharedById"
) named`;

/**
 * The applicant comes before the program: where someone applied is not the log's to tell. An index
 * repeats this expression.
 */
const SUBJECT = Prisma.sql`coalesce(
  details->>'listId', details->>'applicantId', details->>'staffMemberId',
  details->>'programId', details->>'institutionId', details->>'userId')`;

const PARTNER = Prisma.sql`details->>'partnerId'`;

/** Someone without an account, for as long as the log of mail keeps their address. */
const INVITEE = Prisma.sql`CASE WHEN details->>'mailId' IS NOT NULL THEN
  (SELECT recipient FROM "MailLog" m WHERE m.id = (details->>'mailId')::int) END`;

type StoredEvent = AuditEvent & Record<"subjectId" | "partnerId" | "invitee", string | null>;

type Cycles = ReadonlyMap<string | null, Vocabulary>;

function matching(search: string, cycles: Cycles): Prisma.Sql {
  const pattern = `%${containing(search).contains}%`;
  const ids = Prisma.sql`SELECT id FROM ${NAMED} WHERE name ILIKE ${pattern} OR email ILIKE ${pattern}`;
  return Prisma.sql`(
    action = ANY(${actionsMatching(search, [...cycles.values()])}::text[])
    OR "actorId" IN (${ids}) OR ${SUBJECT} IN (${ids}) OR ${PARTNER} IN (${ids})
    OR ${INVITEE} ILIKE ${pattern} OR details->>'reason' ILIKE ${pattern} OR details->>'receipt' = ${search})`;
}

async function readRows(
  where: Prisma.Sql,
  cycles: Cycles,
  window: Prisma.Sql,
): Promise<EventRow[]> {
  const events = await db.$queryRaw<StoredEvent[]>`
    SELECT *, ${SUBJECT} AS "subjectId", ${PARTNER} AS "partnerId", ${INVITEE} AS invitee
    FROM "AuditEvent" WHERE ${where} ${window}`;
  const ids = events
    .flatMap((each) => [each.actorId, each.cycleId, each.subjectId, each.partnerId])
    .filter(Boolean);
  const named = await db.$queryRaw<{ id: string; name: string }[]>`
    SELECT id, name FROM ${NAMED} WHERE id = ANY(${[...new Set(ids)]}::text[])`;
  const names = new Map<string | null, string>(named.map(({ id, name }) => [id, name]));
  const lexicons = await readLexicons(events, cycles);
  return events.map(({ id, at, actorId, cycleId, action, details, ...about }) => ({
    id: String(id),
    action,
    cycleId,
    at,
    actor: actorId && (names.get(actorId) ?? "A removed account"),
    cycle: cycleId && (names.get(cycleId) ?? "A deleted cycle"),
    did: describeAction(
      action,
      cycles.get(cycleId),
      about.invitee ?? names.get(about.subjectId),
      ...(about.partnerId ? [names.get(about.partnerId)] : []),
    ),
    ...describeDetails(
      action,
      details as Record<string, unknown>,
      lexicons.get(cycleId) ?? PLAIN_LEXICON,
    ),
  }));
}

/** Newest first: one cycle's events, or without `cycleId` all that the actor may read. */
export async function listEvents(request: {
  actor: Actor;
  cycleId?: string;
  /** Only those about any of these rows. */
  about?: readonly string[];
  query: TableQuery;
}): Promise<TablePage<EventRow>> {
  const { actor, cycleId, about, query } = request;
  const scope = requireOffice(actor);
  if (cycleId) authorise(actor, "read", cycleId);
  const cycleIds = cycleId ? [cycleId] : scope.cycleIds;
  const rows = await db.cycle.findMany({
    where: cycleIds ? { id: { in: [...cycleIds] } } : {},
    omit: { seed: true },
  });
  const cycles: Cycles = new Map(rows.map((cycle) => [cycle.id, cycle]));
  const everything = Prisma.sql`TRUE`;
  const columns = eventColumns(rows, cycleId);
  const { view, ignored } = checkQuery(columns, query);
  const { where: filters, sortBy, direction } = clausesOf(columns, view);
  const where = Prisma.sql`${cycleIds ? Prisma.sql`"cycleId" IN (${Prisma.join(cycleIds.length > 0 ? cycleIds : [""])})` : everything}
    AND ${about ? Prisma.sql`(${SUBJECT} = ANY(${about}::text[]) OR ${PARTNER} = ANY(${about}::text[]))` : everything}
    AND ${filters} AND ${view.q ? matching(view.q, cycles) : everything}`;
  const [{ total }] = await db.$queryRaw<{ total: number }[]>`
    SELECT count(*)::int AS total FROM "AuditEvent" WHERE ${where}`;
  const { skip, take, ...paging } = windowOf(query, total);
  const order =
    view.sort?.key === "when"
      ? Prisma.sql`id ${direction}`
      : Prisma.sql`${sortBy ? Prisma.sql`${sortBy} ${direction} NULLS LAST,` : Prisma.empty} id DESC`;
  const limit = query.all ? Prisma.empty : Prisma.sql`LIMIT ${take} OFFSET ${skip}`;
  const events = await readRows(where, cycles, Prisma.sql`ORDER BY ${order} ${limit}`);
  return { ...paging, rows: events, keys: events.map(({ id }) => id), columns, view, ignored };
}
