import { MarketError, quote } from "./market-error";

/**
 * Audits replay the match, so a released mechanism gives the same result for good. A change that
 * could give another goes in under a new revision, beside the code of the old ones.
 */
export const ENGINE_REVISION = 1;

/** The revision of whatever names none. It stays out of results and digests. */
export const FIRST_REVISION = 1;

export function requireKnownRevision(revision: unknown): void {
  const isNumbered = Number.isInteger(revision) && Number(revision) >= FIRST_REVISION;
  if (isNumbered && Number(revision) <= ENGINE_REVISION) return;
  throw new MarketError(
    isNumbered
      ? `Engine revision ${revision} needs a newer Tiermatch.`
      : `There is no engine revision ${quote(revision)}.`,
  );
}
