import { digestOf } from "./digest";
import type { Lottery } from "./shapes";

/** Published at opening. It fixes the source too, so that none can be added or dropped later. */
export function seedCommitmentOf({ secret, source }: Omit<Lottery, "value">): string {
  return digestOf("seed", secret, source);
}

/** The seed that the engine gets, or `null` if a public value is missing or was never announced. */
export function seedOf({ secret, source, value }: Lottery): string | null {
  if (source === null) return value === null ? secret : null;
  return value === null ? null : digestOf("mixed-seed", secret, value);
}
