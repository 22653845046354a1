import { z } from "zod";
import type { Cycle } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { lockAbandonment, requireNotAbandoned } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { isMailed, rowsOf } from "@/lib/core/mail/audience";
import { countAudiences, type MailCount } from "@/lib/core/mail/count-audience";
import { faultInMail } from "@/lib/core/texts/check-text";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";
import { requiredText } from "@/lib/platform/fields";
import { audienceFor, debtorsIn, membersOf, nameOfGroup, type Errand, type Group } from "./group";
import { writePart, type Brief } from "./write-group-mail";

export type GroupRequest = CycleRequest & { group: Group };

export const groupMessage = z.object({ subject: requiredText(120), text: requiredText(5000) });

const ACTIONS = {
  invite: "invitations.mailed",
  remind: "mail.reminded",
  write: "mail.written",
} as const;

/** The office waits while this many messages are written. The worker writes the rest. */
const PART_SIZE = 1000;

/** Fixes who gets the message, in one statement however many they are. */
function storeParts(
  tx: Transaction,
  cycle: Cycle,
  group: Group,
  errand: Errand,
): Promise<{ id: number; size: number }[]> {
  const { purpose } = errand;
  const { applicants, staff } = rowsOf(cycle.id, audienceFor(purpose, membersOf(group), cycle));
  const mailed = isMailed(purpose === "invite");
  const brief: Brief = { errand, group: "all" in group ? group : undefined };
  return tx.$queryRaw`
    WITH people AS (
      SELECT a.id FROM ${applicants} AND ${mailed} UNION ALL SELECT s.id FROM ${staff} AND ${mailed}
    )
    INSERT INTO "GroupMail" ("cycleId", brief, people)
    SELECT ${cycle.id}, ${JSON.stringify(brief)}::jsonb, array_agg(id)
    FROM (SELECT id, (row_number() OVER () - 1) / ${PART_SIZE}::int AS part FROM people) numbered
    GROUP BY part
    RETURNING id, cardinality(people) AS size`;
}

async function send({ actor, cycleId, group }: GroupRequest, errand: Errand): Promise<number> {
  authorise(actor, "change", cycleId);
  const { purpose } = errand;
  if (purpose === "write") {
    for (const field of ["subject", "text"] as const) {
      const fault = faultInMail(errand[field]);
      if (fault) throw new UserError(fault, field);
    }
  }
  return transaction(async (tx) => {
    // Of an abandoned cycle, the office may still have to say what comes next.
    await (purpose === "write" ? lockAbandonment : requireNotAbandoned)(tx, cycleId);
    const cycle = found(await tx.cycle.findUnique({ where: { id: cycleId } }));
    if (purpose === "remind" && !debtorsIn(cycle)) {
      throw new ConflictError("No list or answer is due now, so there is nothing to remind of.");
    }
    const parts = await storeParts(tx, cycle, group, errand);
    if (parts.length > 0) await writePart(tx, parts[0].id);
    else if (purpose === "write") {
      throw new UserError("None of them has joined or been invited, so nothing was sent.");
    }
    const count = parts.reduce((sum, { size }) => sum + size, 0);
    const details = { audience: nameOfGroup(group), count };
    await recordEvent(tx, { actor, cycleId, action: ACTIONS[purpose], details });
    return count;
  });
}

/** A new link for each who has an address and has not joined. Each of these gives how many it sent. */
export function inviteGroup(request: GroupRequest): Promise<number> {
  return send(request, { purpose: "invite" });
}

export function mailInvitations(
  request: CycleRequest & { audience: "applicants" | "staff" | "uninvited" },
): Promise<number> {
  return inviteGroup({ ...request, group: { all: request.audience } });
}

/** Only those who owe a list, or an answer to an offer. */
export function remindGroup(request: GroupRequest): Promise<number> {
  return send(request, { purpose: "remind" });
}

/** The office's own words, to those who have joined or been invited. */
export function writeToGroup(
  request: GroupRequest & z.infer<typeof groupMessage>,
): Promise<number> {
  return send(request, { purpose: "write", subject: request.subject, text: request.text });
}

/** What one of the above would send. */
export async function countGroupMail(
  request: GroupRequest & Pick<Errand, "purpose">,
): Promise<MailCount> {
  const { actor, cycleId, group, purpose } = request;
  authorise(actor, "read", cycleId);
  const cycle = found(await db.cycle.findUnique({ where: { id: cycleId } }));
  const audience = audienceFor(purpose, membersOf(group), cycle);
  return countAudiences(db, cycleId, [audience], { invites: purpose === "invite" });
}
