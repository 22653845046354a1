import { z } from "zod";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { countAudiences, type MailCount } from "@/lib/core/mail/count-audience";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { requiredText } from "@/lib/platform/fields";
import type { Group } from "./group";
import { audienceFor, mailingGroup, type Errand } from "./send-to-group";

export type GroupRequest = CycleRequest & { group: Group };

export const groupMessage = z.object({ subject: requiredText(120), text: requiredText(5000) });

async function send({ actor, cycleId, group }: GroupRequest, errand: Errand): Promise<number> {
  authorise(actor, "change", cycleId);
  return mailingGroup.run({ actor, cycleId, group, errand });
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
  const audience = audienceFor(purpose, group, cycle);
  return countAudiences(db, cycleId, [audience], { invites: purpose === "invite" });
}
