import type { z } from "zod";
import type { Cycle, RankingList } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { authorise, may, requireOffice } from "@/lib/core/authorise";
import { fromNow, MINUTE } from "@/lib/core/durations";
import { recordEvent } from "@/lib/core/events/record-event";
import { countingCoupleOf } from "@/lib/market/couples/own-couple";
import { pairRankingOf, programsIn } from "@/lib/market/couples/pairs";
import type { openListInput } from "@/lib/market/rankings/open-list";
import { submittedOf } from "@/lib/market/rankings/stored-list";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/* A visit is its event in the audit log, so nothing can be shown that is not on the record. */

export const VISIT_MINUTES = 30;

export interface Visit {
  reason: string;
  endsAt: Date;
  millisecondsLeft: number;
}

interface Covered {
  listId: string;
  /** Programs' lists, of which a result's reasons show a part. */
  partIds?: string[];
}

export function hasResult({ state }: Pick<Cycle, "state">): boolean {
  return state === "matched" || state === "published";
}

/** What a visit to this list's owner shows as things stand. A joint list has two owners. */
async function coveredBy(tx: Transaction, cycle: Cycle, list: RankingList): Promise<Covered[]> {
  const { id: listId, applicantId } = list;
  if (!applicantId) return [{ listId }];
  const couple = await countingCoupleOf(tx, applicantId);
  const side = couple?.firstId === applicantId ? 0 : 1;
  const partner = couple ? [{ listId: found([couple.second, couple.first][side].list).id }] : [];
  if (!hasResult(cycle)) return [{ listId }, ...partner];
  const codes = couple
    ? programsIn(pairRankingOf(couple.submitted), side)
    : submittedOf(list).flat();
  const parts = await tx.rankingList.findMany({
    where: { program: { cycleId: cycle.id, code: { in: codes } } },
    select: { id: true },
    // In any other order, the log would hold their ranking.
    orderBy: { id: "asc" },
  });
  return [{ listId, partIds: parts.map(({ id }) => id) }, ...partner];
}

/** One reason opens an applicant's or a program's list, and what explains a result, for a while. */
export async function startVisit(
  request: z.infer<typeof openListInput> & { actor: Actor },
): Promise<void> {
  const { actor, ownerId, reason } = request;
  requireOffice(actor);
  await transaction(async (tx) => {
    const { cycle, ...list } = found(
      await tx.rankingList.findFirst({
        where: { OR: [{ applicantId: ownerId }, { programId: ownerId }] },
        include: { cycle: true },
      }),
    );
    authorise(actor, "change", cycle.id);
    for (const covered of await coveredBy(tx, cycle, list)) {
      const details = { ...covered, reason, visitMinutes: VISIT_MINUTES };
      await recordEvent(tx, { actor, cycleId: cycle.id, action: "list.opened", details });
    }
  });
}

/** The actor's visit, while it lasts and covers all that would now be shown. */
export async function findVisit(
  actor: Actor,
  cycle: Cycle,
  list: RankingList,
): Promise<Visit | null> {
  if (!may(actor, "change", cycle.id)) return null;
  const events: { at: Date; reason: string }[] = [];
  for (const covered of await coveredBy(db, cycle, list)) {
    const [event] = await db.$queryRaw<typeof events>`
      SELECT at, details->>'reason' AS reason FROM "AuditEvent"
      WHERE action = 'list.opened' AND "cycleId" = ${cycle.id} AND "actorId" = ${actor.id}
        AND at > ${fromNow(-VISIT_MINUTES * MINUTE)}
        AND details @> ${JSON.stringify({ ...covered, visitMinutes: VISIT_MINUTES })}::jsonb
      ORDER BY id DESC LIMIT 1`;
    if (!event) return null;
    events.push(event);
  }
  const [{ at, reason }] = events;
  const end = at.getTime() + VISIT_MINUTES * MINUTE;
  return { reason, endsAt: new Date(end), millisecondsLeft: end - Date.now() };
}
