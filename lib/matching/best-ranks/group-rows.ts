import type { ModelBuilder, Term } from "../highs/model-builder";
import type { Limits } from "./network";

const MOST_LINE_UPS = 64;

/** A group's programs that are not yet closed. Each has the column of its own number. */
export interface Members {
  readonly open: readonly number[];
  readonly undecided: readonly number[];
}

/**
 * Rows that whole numbers obey anyway, but without which bounds are weak: a group is a mixture of
 * line-ups of running programs, and in each the others' minimums take seats from a program.
 * `inside` has the options that lead into each limit.
 */
export function addGroupRows(
  builder: ModelBuilder,
  { capacity, minimum }: Limits,
  inside: readonly (readonly Term[])[],
  group: number,
  { open, undecided }: Members,
): void {
  const seats = capacity[group];
  const sum = (amounts: Int32Array, programs: readonly number[]): number =>
    programs.reduce((total, program) => total + amounts[program], 0);
  if (undecided.length === 0 || sum(capacity, [...open, ...undecided]) <= seats) return;

  const lineUps = [open];
  for (const program of undecided) {
    const withRoom = lineUps.filter((others) => sum(minimum, others) + minimum[program] <= seats);
    if (lineUps.push(...withRoom.map((others) => [...others, program])) <= MOST_LINE_UPS) continue;
    // Too many to list, so say only how many programs fit.
    let left = seats - sum(minimum, open);
    const smallestFirst = Int32Array.from(undecided, (each) => minimum[each]).sort();
    const most = smallestFirst.filter((least) => (left -= least) >= 0).length;
    return builder.addSum(
      0,
      most,
      undecided.map((each) => [each, 1]),
    );
  }

  const columns = lineUps.map(() => builder.addAmount(1));
  const minus = (amountIn: (lineUp: readonly number[]) => number): Term[] =>
    lineUps
      .map((lineUp, at): Term => [columns[at], -amountIn(lineUp)])
      .filter(([, amount]) => amount !== 0);
  builder.addSum(
    -1,
    -1,
    minus(() => 1),
  );
  builder.addSum(-Infinity, 0, [
    ...inside[group],
    ...minus((lineUp) => Math.min(seats, sum(capacity, lineUp))),
  ]);
  for (const program of undecided) {
    const roomIn = (lineUp: readonly number[]): number =>
      lineUp.includes(program)
        ? Math.min(capacity[program], seats - sum(minimum, lineUp) + minimum[program])
        : 0;
    builder.addSum(0, 0, [[program, 1], ...minus((lineUp) => Number(lineUp.includes(program)))]);
    builder.addSum(-Infinity, 0, [...inside[program], ...minus(roomIn)]);
  }
}
