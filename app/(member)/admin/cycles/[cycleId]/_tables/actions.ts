"use server";

import { z } from "zod";
import { dataAction, formAction } from "@/app/_server/action";
import { fromJson } from "@/app/_server/from-json";
import { countOf, formatNumber } from "@/components/ui/format";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import {
  countSelectionMail,
  mailSelection,
  withdrawSelection,
} from "@/lib/edge/tables/act-on-selection";
import { selectionInput } from "@/lib/edge/tables/sources";
import { groupMessage } from "@/lib/office/messages/mail-group";
import { checkbox, requiredText } from "@/lib/platform/fields";

const selected = cycleReference.extend({ selection: z.preprocess(fromJson, selectionInput) });
const mailed = selected.extend({ knowsOfSecret: checkbox });

export const countSelectionMailAction = dataAction(
  "administrator",
  cycleReference.extend({
    selection: selectionInput,
    purpose: z.enum(["invite", "remind", "write", "withdraw"]),
  }),
  countSelectionMail,
);

export const mailSelectionAction = formAction(
  "administrator",
  z.discriminatedUnion("purpose", [
    mailed.extend({ purpose: z.enum(["invite", "remind"]) }),
    mailed.extend({ purpose: z.literal("write"), ...groupMessage.shape }),
  ]),
  async (request) => {
    const count = await mailSelection(request);
    return { message: count ? `Sending ${countOf(count, "message")}.` : "No message was sent." };
  },
);

export const withdrawSelectionAction = formAction(
  "administrator",
  selected.extend({ reason: requiredText(500) }),
  async (request) => {
    const count = await withdrawSelection(request);
    const earlier = request.selection.count - count;
    const rest = earlier > 0 ? ` ${formatNumber(earlier)} had withdrawn already.` : "";
    return { message: `Withdrew ${formatNumber(count)}.${rest}` };
  },
);
