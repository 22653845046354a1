import type { Cycle } from "@/generated/prisma/client";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { requireNotAbandoned } from "@/lib/core/cycles/lock-cycle";
import { marketWork } from "@/lib/core/cycles/market-work";
import { applicationsDue } from "@/lib/core/cycles/schedule";
import { recordEvent } from "@/lib/core/events/record-event";
import { inBoth, NOBODY, type Audience, type Recipient } from "@/lib/core/mail/audience";
import { mailAudience, type Note } from "@/lib/core/mail/mail-participants";
import { offerTo } from "@/lib/office/accounts/joining/offers";
import { invitationNote } from "@/lib/office/accounts/messages";
import { writerFor } from "@/lib/office/announcements/write-news";
import { transaction } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";
import { debtorsIn, membersOf, nameOfGroup, NOT_JOINED, partsOf, type Group } from "./group";

export type Errand =
  { purpose: "invite" | "remind" } | { purpose: "write"; subject: string; text: string };

const ACTIONS = {
  invite: "invitations.mailed",
  remind: "mail.reminded",
  write: "mail.written",
} as const;

/** Those of a group whom the message is for. */
export function audienceFor(purpose: Errand["purpose"], group: Group, cycle: Cycle): Audience {
  const members = membersOf(group);
  if (purpose === "write") return members;
  return inBoth(members, purpose === "invite" ? NOT_JOINED : (debtorsIn(cycle) ?? NOBODY));
}

function writerOf(errand: Errand, cycle: Cycle): (reader: Recipient) => Note {
  if (errand.purpose === "write") {
    const paragraphs = errand.text.split(/[\r\n]+/).filter((line) => line.trim());
    return () => ({ subject: `${errand.subject}: ${cycle.name}`, paragraphs });
  }
  if (errand.purpose === "invite") {
    const results =
      cycle.state === "published" ? ["The results are ready. Accept to see yours."] : [];
    return (reader) => {
      const note = invitationNote(offerTo(reader, cycle));
      return { ...note, ownText: "invitation", paragraphs: [...note.paragraphs, ...results] };
    };
  }
  if (!debtorsIn(cycle)) {
    throw new ConflictError("No list or answer is due now, so there is nothing to remind of.");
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

function send(request: CycleRequest & { group: Group; errand: Errand }): Promise<number> {
  const { actor, cycleId, group, errand } = request;
  const { purpose } = errand;
  return transaction(
    async (tx) => {
      const cycle = found(await tx.cycle.findUnique({ where: { id: cycleId } }));
      // The office may still have to say what comes next.
      if (errand.purpose !== "write") await requireNotAbandoned(tx, cycleId);
      const write = writerOf(errand, cycle);
      const invites = purpose === "invite";
      let count = 0;
      for (const part of partsOf(group))
        count += await mailAudience(tx, cycleId, audienceFor(purpose, part, cycle), write, {
          invites,
        });
      if (count === 0 && purpose === "write") {
        throw new UserError("None of them has joined or been invited, so nothing was sent.");
      }
      const details = { audience: nameOfGroup(group), count };
      await recordEvent(tx, { actor, cycleId, action: ACTIONS[purpose], details });
      return count;
    },
    { timeoutMs: 10 * 60_000 },
  );
}

/** The caller authorises. */
export const mailingGroup = marketWork("office/messages/mail-group", send);
