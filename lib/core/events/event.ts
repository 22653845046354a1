export interface EventKind<Details> {
  /**
   * What it says after its actor's name. `{}` is whoever or whatever it was done to, and may hold
   * what to say when that is not known.
   */
  wording: string;
  /** Only its type is used. */
  details?: Details;
}

/**
 * Details are ids, counts and reasons. The log can never be erased, so they hold no ranking, result
 * or secret, and no person's name or address.
 */
export function event<Details = undefined>(wording: string): EventKind<Details> {
  return { wording };
}
