import type { Cycle, GroupMail } from "@/generated/prisma/client";
import { lockAbandonment } from "@/lib/core/cycles/lock-cycle";
import { applicationsDue } from "@/lib/core/cycles/schedule";
import { inBoth, type Recipient } from "@/lib/core/mail/audience";
import { mailAudience, type Note } from "@/lib/core/mail/mail-participants";
import { readOrganisationRow } from "@/lib/core/organisation/read-organisation";
import { readStationery } from "@/lib/core/texts/stored-texts";
import { fillIn } from "@/lib/core/texts/texts";
import { invitationToCycle } from "@/lib/office/accounts/messages";
import { TURN_MS } from "@/lib/office/announcements/mail-announcements";
import { writerFor } from "@/lib/office/announcements/write-news";
import { db, Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { audienceFor, membersOf, type Errand, type Group } from "./group";

const { sql } = Prisma;

/** A group is kept only where it goes by a condition, which someone may cease to meet. */
export interface Brief {
  errand: Errand;
  group?: Extract<Group, { all: string }>;
}

async function writerOf(
  tx: Transaction,
  errand: Errand,
  cycle: Cycle,
): Promise<(reader: Recipient) => Note> {
  if (errand.purpose === "write") {
    const lines = errand.text.split(/[\r\n]+/).filter((line) => line.trim());
    const stationery = await readStationery(tx, cycle.id);
    return ({ name }) => ({
      subject: `${fillIn(errand.subject, stationery, { name })}: ${cycle.name}`,
      paragraphs: lines.map((line) => fillIn(line, stationery, { name })),
    });
  }
  if (errand.purpose === "invite") {
    return invitationToCycle(cycle, (await readOrganisationRow(tx)).organisation);
  }
  if (cycle.state === "open") {
    const closesAt = cycle.closesAt?.toISOString() ?? null;
    const applicationsCloseAt = applicationsDue(cycle)?.toISOString();
    return writerFor({ kind: "reminder", closesAt, applicationsCloseAt }, cycle);
  }
  return () => ({
    subject: `Reminder to answer: ${cycle.name}`,
    paragraphs: ["Your answer is still due. Your page says by when, and what happens without one."],
  });
}

/**
 * Writes the first part that waits, or the one with that id, and says whether there was one. It
 * spares whoever has joined, submitted or answered since the office asked.
 */
export async function writePart(tx: Transaction, id?: number): Promise<boolean> {
  const [part] = await tx.$queryRaw<GroupMail[]>`
    DELETE FROM "GroupMail" WHERE id = (
      SELECT id FROM "GroupMail" WHERE ${id ? sql`id = ${id}` : sql`true`}
      ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING *`;
  if (!part) return false;
  const { cycleId, people } = part;
  const { errand, group } = part.brief as unknown as Brief;
  await lockAbandonment(tx, cycleId);
  const cycle = await tx.cycle.findUniqueOrThrow({ where: { id: cycleId } });
  const listed = {
    applicants: sql`a.id = ANY(${people}::text[])`,
    staff: sql`s.id = ANY(${people}::text[])`,
  };
  const members = group ? inBoth(listed, membersOf(group)) : listed;
  const audience = audienceFor(errand.purpose, members, cycle);
  const invites = errand.purpose === "invite";
  await mailAudience(tx, cycleId, audience, await writerOf(tx, errand, cycle), { invites });
  return true;
}

/** Writes the rest of large mailings. What one turn leaves, the next takes up. */
export async function writeGroupMail(): Promise<void> {
  if (!(await db.groupMail.findFirst({ select: { id: true } }))) return;
  const end = Date.now() + TURN_MS;
  while (Date.now() < end && (await transaction((tx) => writePart(tx))));
}
