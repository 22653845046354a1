import { countOf, formatCount } from "./counts";

interface Limit<Key> {
  readonly capacity: number;
  /** Those of inner limits included. */
  readonly programs: readonly Key[];
}

/** The most seats that can be filled at once, under limits that are apart or nested. */
export function countUsableSeats<Key>(
  seats: Iterable<readonly [Key, number]>,
  limits: readonly Limit<Key>[],
): number {
  const usable = new Map(seats);
  // From the innermost. Which programs give way makes no difference to the limits around them.
  for (const limit of limits.toSorted((a, b) => a.programs.length - b.programs.length)) {
    let room = limit.capacity;
    for (const program of limit.programs) {
      const kept = Math.min(room, usable.get(program) ?? 0);
      usable.set(program, kept);
      room -= kept;
    }
  }
  return [...usable.values()].reduce((sum, kept) => sum + kept, 0);
}

export interface SeatCounts {
  readonly seats: number;
  /** Only where shared limits allow fewer. */
  readonly usableSeats?: number;
}

/** Only where the seats would do for everyone, and shared limits are why they do not. */
export function describeShortfall(
  { seats, usableSeats = seats }: SeatCounts,
  applicants: number,
): string | false {
  return (
    usableSeats < applicants &&
    applicants <= seats &&
    `Shared limits let only ${formatCount(usableSeats)} of the ${countOf(seats, "seat")} be filled, for ${countOf(applicants, "applicant")}.`
  );
}
