import { authorise } from "@/lib/core/authorise";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { marketWork, type MarketWork } from "@/lib/core/cycles/market-work";
import { countAudiences, type MailCount } from "@/lib/core/mail/count-audience";
import { audienceOfPrograms } from "@/lib/core/news/program-audience";
import {
  requireFewEnough,
  withdrawApplicants,
  withdrawPrograms,
} from "@/lib/market/participants/withdraw-many";
import { countMail } from "@/lib/office/messages/count-mail";
import type { Errand, Group } from "@/lib/office/messages/group";
import {
  countGroupMail,
  inviteGroup,
  remindGroup,
  writeToGroup,
} from "@/lib/office/messages/mail-group";

import { db } from "@/lib/platform/database";
import { NotFoundError, UserError } from "@/lib/platform/errors";
import { resolveSelection, type Selected, type SelectionRequest } from "./resolve-selection";

const MOST_INLINE = 2_000;

type CountRequest = SelectionRequest & { purpose: Errand["purpose"] | "withdraw" };
type MailRequest = SelectionRequest & Errand & { knowsOfSecret?: boolean };

/** Mail for a program goes to its institution's staff. */
function groupOf({ named, ids, institutionIds }: Selected): Group {
  return named === "applicants" ? { applicantIds: ids } : { institutionIds };
}

async function count(request: CountRequest): Promise<MailCount> {
  const { actor, cycleId, purpose } = request;
  if (purpose === "withdraw") requireFewEnough(request.selection.count);
  const selected = await resolveSelection(request);
  if (purpose !== "withdraw")
    return countGroupMail({ actor, cycleId, purpose, group: groupOf(selected) });
  const { named, ids } = selected;
  if (named === "applicants")
    return countMail({ actor, cycleId, mailing: { of: "withdrawal", applicantIds: ids } });
  const { state } = await getCycle(request);
  const leaving = await db.program.findMany({ where: { id: { in: ids }, withdrawnAt: null } });
  const told = state === "open" ? [audienceOfPrograms(leaving.map(({ id }) => id))] : [];
  return countAudiences(db, cycleId, told);
}

async function send(request: MailRequest): Promise<number> {
  const selected = await resolveSelection(request);
  if (selected.showsSecret && !request.knowsOfSecret) {
    throw new UserError(
      "These were chosen from a result that is not public. Confirm that you mean to mail them.",
      "knowsOfSecret",
    );
  }
  const to = { actor: request.actor, cycleId: request.cycleId, group: groupOf(selected) };
  if (request.purpose === "write")
    return writeToGroup({ ...to, subject: request.subject, text: request.text });
  return request.purpose === "invite" ? inviteGroup(to) : remindGroup(to);
}

export const counting = marketWork("edge/tables/count-selection", count);
export const sending = marketWork("edge/tables/mail-selection", send);

/** A few rows are not worth a thread, however large their market. */
function bySize<Request extends SelectionRequest, Output>(
  request: Request,
  inline: (request: Request) => Promise<Output>,
  threaded: MarketWork<Request, Output>,
): Promise<Output> {
  return request.selection.count > MOST_INLINE ? threaded.run(request) : inline(request);
}

/** What acting on the selection would send. */
export async function countSelectionMail(request: CountRequest): Promise<MailCount> {
  authorise(request.actor, "read", request.cycleId);
  return bySize(request, count, counting);
}

/** Invites, reminds or writes, and gives the number of messages. */
export async function mailSelection(request: MailRequest): Promise<number> {
  authorise(request.actor, "change", request.cycleId);
  return bySize(request, send, sending);
}

/** Gives how many it withdrew. */
export async function withdrawSelection(
  request: SelectionRequest & { reason: string },
): Promise<number> {
  authorise(request.actor, "change", request.cycleId);
  requireFewEnough(request.selection.count);
  const { named, ids } = await resolveSelection(request);
  if (named === "institutions") throw new NotFoundError();
  return (named === "applicants" ? withdrawApplicants : withdrawPrograms)({ ...request, ids });
}
