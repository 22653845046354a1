"use server";

import { formAction } from "@/app/_server/action";
import { separateCouple, separateCoupleInput } from "@/lib/couples/separate-couples";
import { closeCycle } from "@/lib/cycles/close-cycle";
import { cycleReference } from "@/lib/cycles/cycle-request";
import { openCycle } from "@/lib/cycles/open-cycle";
import { publishCycle, publishCycleInput } from "@/lib/cycles/publish-cycle";
import { removeParticipant, removeParticipantInput } from "@/lib/participants/remove-participant";
import { cancelRun } from "@/lib/runs/cancel-run";
import { retryRun } from "@/lib/runs/retry-run";

export const openCycleAction = formAction("administrator", cycleReference, openCycle);

export const closeCycleAction = formAction("administrator", cycleReference, closeCycle);

export const cancelRunAction = formAction("administrator", cycleReference, cancelRun);

export const retryRunAction = formAction("administrator", cycleReference, retryRun);

export const publishCycleAction = formAction("administrator", publishCycleInput, publishCycle);

export const removeParticipantAction = formAction(
  "administrator",
  removeParticipantInput,
  removeParticipant,
);

export const separateCoupleAction = formAction(
  "administrator",
  separateCoupleInput,
  separateCouple,
);
