import type { Tally } from "./import-state";

const EXAMPLES_SHOWN = 8;

export function tallyOf(
  subject: string,
  total: number,
  added: number,
  changes: readonly string[],
): Tally {
  const changed = changes.length;
  return {
    subject,
    added,
    changed,
    unchanged: total - added - changed,
    examples: changes.slice(0, EXAMPLES_SHOWN),
  };
}
