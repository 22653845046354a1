"use server";

import { z } from "zod";
import { dataAction, formAction } from "@/app/_server/action";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { openListInput } from "@/lib/market/rankings/open-list";
import { countOf } from "@/lib/matching/counts";
import { startVisit } from "@/lib/office/desk/visits";
import type { Group } from "@/lib/office/messages/group";
import {
  countGroupMail,
  groupMessage,
  inviteGroup,
  remindGroup,
  writeToGroup,
} from "@/lib/office/messages/mail-group";
import { rowId } from "@/lib/platform/fields";

/** One applicant, or one institution's staff. */
const contact = cycleReference.extend({ to: z.enum(["applicant", "staff"]), id: rowId });

function groupOf({ to, id }: z.infer<typeof contact>): Group {
  return to === "applicant" ? { applicantIds: [id] } : { institutionIds: [id] };
}

function sent(count: number): { message: string } {
  return {
    message: count > 0 ? `${countOf(count, "message")} sent.` : "There was nobody to mail.",
  };
}

export const startVisitAction = formAction("administrator", openListInput, startVisit);

export const countContactAction = dataAction(
  "administrator",
  contact.extend({ purpose: z.enum(["invite", "remind", "write"]) }),
  (request) => countGroupMail({ ...request, group: groupOf(request) }),
);

export const inviteContactAction = formAction("administrator", contact, async (request) =>
  sent(await inviteGroup({ ...request, group: groupOf(request) })),
);

export const remindContactAction = formAction("administrator", contact, async (request) =>
  sent(await remindGroup({ ...request, group: groupOf(request) })),
);

export const writeToContactAction = formAction(
  "administrator",
  contact.extend(groupMessage.shape),
  async (request) => sent(await writeToGroup({ ...request, group: groupOf(request) })),
);
