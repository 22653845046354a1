import type { Transaction } from "@/lib/platform/database";
import type { Message } from "./message";
import { queueMail } from "./queue-mail";

/**
 * The way for all of a cycle's mail but the invitations themselves. Being in an imported file is no
 * consent to mail, so it drops what is for anyone who has neither joined nor been invited.
 */
export async function mailParticipants(
  tx: Transaction,
  cycleId: string,
  messages: readonly Message[],
): Promise<void> {
  if (messages.length === 0) return;
  const rows = await tx.$queryRaw<{ address: string }[]>`
    SELECT address FROM unnest(${messages.map(({ to }) => to)}::text[]) address
    LEFT JOIN "User" u ON u.email = address
    WHERE EXISTS (SELECT FROM "Applicant" WHERE "cycleId" = ${cycleId} AND "userId" = u.id)
      OR EXISTS (
        SELECT FROM "Applicant"
        WHERE "cycleId" = ${cycleId} AND email = address AND "invitedEmail" = address)
      OR EXISTS (
        SELECT FROM "StaffMember" s JOIN "Institution" i ON i.id = s."institutionId"
        WHERE i."cycleId" = ${cycleId} AND s."userId" = u.id)
      OR address IN (
        SELECT s."invitedEmail" FROM "StaffMember" s JOIN "Institution" i ON i.id = s."institutionId"
        WHERE i."cycleId" = ${cycleId})`;
  const reachable = new Set(rows.map(({ address }) => address));
  await queueMail(
    tx,
    messages.filter(({ to }) => reachable.has(to)),
  );
}
