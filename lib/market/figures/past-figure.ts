// The editor imports this file, so it must not reach the database.

import type { PastFigure } from "@/generated/prisma/client";

/** Of fewer people than this, a figure could be traced to one. */
export const FEWEST_PEOPLE = 5;

/** A list of fewer programs is short, unless the cycle allows or has no more. */
export const SHORT_BELOW = 5;

export type Withheld = "few" | "hidden" | "priority";

/** What applicants see of a program in the earlier cycle `source`. */
export interface ShownFigure extends Omit<PastFigure, "programId" | "figuresId" | "withheld"> {
  source: string;
}

export function wasOversubscribed(
  figure: Pick<PastFigure, "wasFull" | "applications" | "seats">,
): boolean {
  return figure.wasFull && figure.applications > figure.seats;
}

/** All that the warning about a short list goes by. */
export interface Crowding {
  source: string;
  /** Codes. */
  oversubscribed: string[];
  shortBelow: number;
}

/** A program without figures does not count as oversubscribed. */
export function isRisky(codes: readonly string[], crowding: Crowding): boolean {
  return (
    codes.length > 0 &&
    codes.length < crowding.shortBelow &&
    codes.every((code) => crowding.oversubscribed.includes(code))
  );
}
