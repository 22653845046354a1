import { forgetExpired } from "@/lib/accounts/forget-expired";
import { mailAnnouncements } from "@/lib/announcements/mail-announcements";
import { chainEvents } from "@/lib/audit/chain-events";
import { executeTrial } from "@/lib/comparisons/execute-trial";
import { queueTrials } from "@/lib/comparisons/queue-trials";
import { followSchedules } from "@/lib/cycles/follow-schedules";
import { keepDemoOpen } from "@/lib/demo/keep-demo-open";
import { executeImport } from "@/lib/imports/execute-import";
import { deleteStaleImports, queueImports } from "@/lib/imports/queue-imports";
import { sendDueMail, sweepOutbox } from "@/lib/mail/send-due-mail";
import { settings } from "@/lib/platform/settings";
import { executeRun } from "@/lib/runs/execute-run";
import { queueRuns } from "@/lib/runs/queue-runs";
import type { Processors, Sweep } from "./start-worker";

/** Each unwraps a job and calls a use case. A job may be delivered more than once. */
export const processors: Processors = {
  "import-files": ({ importId }, { signal }) => executeImport({ importId, signal }),
  "run-match": ({ runId }, { signal }) => executeRun({ runId, signal }),
  "run-trial": ({ trialId }, { signal }) => executeTrial({ trialId, signal }),
  "send-mail": (_payload, { signal }) => sendDueMail(signal),
};

async function keepTime(): Promise<void> {
  if (settings().demo) await keepDemoOpen();
  await followSchedules();
}

/** Each runs at start and every two seconds, in every worker, to pick up what is due or was lost. */
export const sweeps: Sweep[] = [
  queueImports,
  deleteStaleImports,
  keepTime,
  mailAnnouncements,
  queueRuns,
  queueTrials,
  sweepOutbox,
  forgetExpired,
  chainEvents,
];
