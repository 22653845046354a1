import { directedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { isInOffice } from "@/lib/core/authorise";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import { sayIn } from "@/lib/core/cycles/say";
import { fromNow, HOUR } from "@/lib/core/durations";
import { recordEvent } from "@/lib/core/events/record-event";
import { readDirectly, Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/* Being an administrator gives no right to a list. */

export interface AdmittedList {
  id: string;
  cycleId: string;
  applicantId: string | null;
}

/** A cycle stands for the actor's own list as an applicant in it. */
export type WhichList =
  { id: string } | { applicantId: string } | { programId: string } | { cycleId: string };

function conditionFor(actor: Actor, which: WhichList): Prisma.Sql {
  if ("id" in which) return Prisma.sql`l.id = ${which.id}`;
  if ("applicantId" in which) return Prisma.sql`l."applicantId" = ${which.applicantId}`;
  if ("programId" in which) return Prisma.sql`l."programId" = ${which.programId}`;
  return Prisma.sql`a."userId" = ${actor.id} AND a."cycleId" = ${which.cycleId}`;
}

/**
 * The one gate to a list for its owners, whether they edit it, verify it or ask for reasons. An
 * administrator who is among them passes on the record. Call it before any transaction, so that a
 * refusal that says something of the list does not take the record back.
 */
export async function admitToList(actor: Actor, which: WhichList): Promise<AdmittedList> {
  const [row] = await readDirectly<AdmittedList>`
    SELECT l.id, l."cycleId", l."applicantId" FROM "RankingList" l
    LEFT JOIN "Applicant" a ON a.id = l."applicantId"
    WHERE ${conditionFor(actor, which)} AND (a."userId" = ${actor.id} OR coalesce(
      l."sharedById", (SELECT "institutionId" FROM "Program" WHERE id = l."programId")
    ) IN (SELECT "institutionId" FROM "StaffMember" WHERE "userId" = ${actor.id}))`;
  const list = found(row);
  if (isInOffice(actor) || actor.owesTwoSteps) await recordVisit(actor, list);
  return list;
}

/** At most once an hour for each list, since every autosave comes this way. */
function recordVisit(actor: Actor, { id, cycleId, applicantId }: AdmittedList): Promise<void> {
  return transaction(async (tx) => {
    // A page makes several visits at once.
    await tx.$executeRaw`SELECT FROM "User" WHERE id = ${actor.id} FOR NO KEY UPDATE`;
    const partners = await tx.$queryRaw<{ id: string }[]>`
      SELECT l.id FROM "Couple" JOIN "RankingList" l ON l."applicantId" IN ("firstId", "secondId")
      WHERE ${applicantId} IN ("firstId", "secondId") AND l.id <> ${id}`;
    const reason = sayIn(await readVocabulary(tx, cycleId))(
      applicantId
        ? "As the applicant, or their partner in a couple"
        : "As a member of the institution’s staff",
    );
    for (const { id: listId } of [{ id }, ...partners]) {
      const event = { cycleId, action: "list.opened" } as const;
      const recent = await tx.auditEvent.count({
        where: {
          ...event,
          actorId: actor.id,
          at: { gt: fromNow(-HOUR) },
          details: { path: ["listId"], equals: listId },
        },
      });
      if (recent === 0) await recordEvent(tx, { ...event, actor, details: { listId, reason } });
    }
  });
}

export async function maySubmit(tx: Transaction, actor: Actor, id: string): Promise<boolean> {
  const own = [
    { applicant: { userId: actor.id } },
    { program: { institution: directedBy(actor) } },
    { sharedBy: directedBy(actor) },
  ];
  return (await tx.rankingList.count({ where: { id, OR: own } })) > 0;
}
