import type { Processors, Sweep } from "./start-worker";

/** Each unwraps a job and calls a use case. A job may be delivered more than once. */
export const processors: Processors = {};

/** Each runs at start and every two seconds, in every worker, to pick up what is due or was lost. */
export const sweeps: Sweep[] = [];
