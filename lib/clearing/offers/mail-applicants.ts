import type { Cycle } from "@/generated/prisma/client";
import { mailParticipants } from "@/lib/core/mail/mail-participants";
import type { Message } from "@/lib/core/mail/message";
import type { Transaction } from "@/lib/platform/database";
import { settings } from "@/lib/platform/settings";

export type Note = Pick<Message, "subject" | "paragraphs">;

const BATCH = 5000;

/** By applicants' codes. Mail is not private, so a note names no place. */
export async function mailApplicants(
  tx: Transaction,
  cycle: Cycle,
  notes: ReadonlyMap<string, Note>,
): Promise<void> {
  const link = { label: "Open your page", url: `${settings().baseUrl}/cycles/${cycle.id}` };
  const people = await tx.$queryRaw<{ code: string; to: string; hasJoined: boolean }[]>`
    SELECT a.code, coalesce(u.email, a.email) AS "to", u.id IS NOT NULL AS "hasJoined"
    FROM "Applicant" a LEFT JOIN "User" u ON u.id = a."userId"
    WHERE a."cycleId" = ${cycle.id} AND a.code = ANY(${[...notes.keys()]}::text[])
      AND coalesce(u.email, a.email) IS NOT NULL`;
  const messages = people.map(({ code, to, hasJoined }): Message => {
    const { subject, paragraphs } = notes.get(code)!;
    const headed = { to, subject: `${subject}: ${cycle.name}` };
    if (hasJoined) return { ...headed, paragraphs, link };
    const advice = "You have no account yet. Use your invitation link, or ask the match office.";
    return { ...headed, paragraphs: [...paragraphs, advice] };
  });
  for (let start = 0; start < messages.length; start += BATCH)
    await mailParticipants(tx, cycle.id, messages.slice(start, start + BATCH));
}
