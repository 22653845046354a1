import { executeTrial } from "@/lib/clearing/comparisons/execute-trial";
import { queueTrials } from "@/lib/clearing/comparisons/queue-trials";
import { settleSilences } from "@/lib/clearing/offers/settle-silence";
import { executeRun } from "@/lib/clearing/runs/execute-run";
import { queueRuns } from "@/lib/clearing/runs/queue-runs";
import { executeWave } from "@/lib/clearing/waves/execute-wave";
import { queueWaves } from "@/lib/clearing/waves/queue-waves";
import { sendDueMail, sweepOutbox } from "@/lib/core/mail/send-due-mail";
import { keepDemoOpen } from "@/lib/edge/demo/keep-demo-open";
import { executeImport } from "@/lib/market/imports/execute-import";
import { deleteStaleImports, queueImports } from "@/lib/market/imports/queue-imports";
import { forgetExpired } from "@/lib/office/accounts/forget-expired";
import { sweepLateApplicants } from "@/lib/office/announcements/flag-late-applicants";
import { mailAnnouncements } from "@/lib/office/announcements/mail-announcements";
import { chainEvents } from "@/lib/office/audit/chain-events";
import { followSchedules } from "@/lib/office/cycles/follow-schedules";
import { writeGroupMail } from "@/lib/office/messages/write-group-mail";
import { settings } from "@/lib/platform/settings";
import type { Processors, Sweep } from "./start-worker";

/** Each unwraps a job and calls a use case. A job may be delivered more than once. */
export const processors: Processors = {
  "import-files": ({ importId }, { signal }) => executeImport({ importId, signal }),
  "run-match": ({ runId }, { signal }) => executeRun({ runId, signal }),
  "run-trial": ({ trialId }, { signal }) => executeTrial({ trialId, signal }),
  "run-wave": ({ waveId }, { signal }) => executeWave({ waveId, signal }),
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
  sweepLateApplicants,
  writeGroupMail,
  mailAnnouncements,
  queueRuns,
  queueTrials,
  settleSilences,
  queueWaves,
  sweepOutbox,
  forgetExpired,
  chainEvents,
];
