import { countOf, formatCount } from "@/lib/matching/counts";
import { quote } from "@/lib/matching/market-error";
import type { WaveFindings } from "@/lib/matching/refill/wave-record";
import type { RuleFindings } from "@/lib/matching/result";
import { printable } from "./terminal";

const MOST_LISTED = 20;

export function firstFew(heading: string, lines: readonly string[] = []): string[] {
  if (lines.length === 0) return [];
  const rest = lines.length - MOST_LISTED;
  const more = rest > 0 ? [`and ${formatCount(rest)} more (see --format json)`] : [];
  return [
    heading,
    ...[...lines.slice(0, MOST_LISTED), ...more].map((line) => `  ${printable(line)}`),
  ];
}

export function describeRuleFindings({
  reservedSeats,
  closed,
  closedButWanted,
}: RuleFindings): string[] {
  return [
    ...(reservedSeats ? [`Reserved seats held: ${formatCount(reservedSeats.length)}.`] : []),
    ...firstFew(
      "Closed for lack of people, and left out of the test of stability:",
      closed?.map(quote),
    ),
    ...firstFew(
      "Closed, although enough applicants would prefer them:",
      closedButWanted?.map(
        ({ program, preferredBy }) => `${quote(program)}, preferred by ${formatCount(preferredBy)}`,
      ),
    ),
  ];
}

export function describeWave({ wave, moves, belowMinimum }: WaveFindings): string[] {
  if (!wave) return [];
  return [
    ...(moves ? [`Wave ${wave.number} moved ${countOf(moves.length, "applicant")}.`] : []),
    ...firstFew(
      "Moves:",
      moves?.map(
        ({ applicant, from, to }) =>
          `${quote(applicant)} ${from === null ? "" : `from ${quote(from)} `}to ${quote(to)}`,
      ),
    ),
    ...firstFew(
      "Exceptions, placed by hand and left out of the test of stability:",
      wave.placedByHand.map(({ applicant, program }) => `${quote(applicant)} at ${quote(program)}`),
    ),
    ...firstFew(
      "Below their minimum:",
      belowMinimum?.map(
        ({ program, held, minimum }) => `${quote(program)} holds ${held} of ${minimum}`,
      ),
    ),
  ];
}
