"use server";

import { after } from "next/server";
import { dataAction, formAction } from "@/app/_server/action";
import { cancelRun } from "@/lib/clearing/runs/cancel-run";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { retryRun } from "@/lib/clearing/runs/retry-run";
import { separateCouple, separateCoupleInput } from "@/lib/clearing/runs/separate-couples";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { isOverdue } from "@/lib/core/cycles/schedule";
import {
  removeParticipant,
  removeParticipantInput,
} from "@/lib/market/participants/remove-participant";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle, publishCycleInput } from "@/lib/office/cycles/publish-cycle";
import { runImported, takeRunBack, takeRunBackInput } from "@/lib/office/cycles/run-imported";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { pageQuery } from "@/lib/platform/paging";

type Close = (request: CycleRequest) => Promise<void>;

/** The review needs the lists examined, which this process can do while a worker matches them. */
function thenExamine(close: Close): Close {
  return async (request) => {
    await close(request);
    after(() => getReadiness({ ...request, query: pageQuery.parse({}) }));
  };
}

export const openCycleAction = formAction("administrator", cycleReference, openCycle);

export const countSubmissionsAction = dataAction(
  "administrator",
  cycleReference,
  async (request) => {
    const cycle = await getCycle(request);
    const counts = await countSubmissions(request);
    return { counts, isOpen: cycle.state === "open", isOverdue: isOverdue(cycle) };
  },
);

export const closeCycleAction = formAction(
  "administrator",
  cycleReference,
  thenExamine(closeCycle),
);

export const runImportedAction = formAction(
  "administrator",
  cycleReference,
  thenExamine(runImported),
);

export const takeRunBackAction = formAction("administrator", takeRunBackInput, takeRunBack);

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
