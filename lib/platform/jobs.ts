/** Each kind of job and what it carries: ids only, since rows are the truth. */
export interface JobPayloads {
  "run-match": { runId: string };
  "import-files": { importId: string };
  "run-trial": { trialId: string };
  "run-wave": { waveId: string };
  "send-mail": Record<string, never>;
}

export type JobName = keyof JobPayloads;

/** Jobs that one worker takes at a time. Each kind has its own queue, so none starves another. */
export const JOB_CONCURRENCY: Record<JobName, number> = {
  "run-match": 1,
  "import-files": 2,
  "run-trial": 1,
  "run-wave": 1,
  "send-mail": 1,
};
