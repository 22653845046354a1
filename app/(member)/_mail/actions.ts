"use server";

import { dataAction } from "@/app/_server/action";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { countMail, countProgramMail, programMailing } from "@/lib/office/messages/count-mail";
import { mailing } from "@/lib/office/messages/mailing";

export const countMailAction = dataAction(
  "administrator",
  cycleReference.extend({ mailing }),
  countMail,
);

export const countProgramMailAction = dataAction("signed-in", programMailing, countProgramMail);
