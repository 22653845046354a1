import type { MatchResult } from "@/lib/matching/result";

/** The heading that marks CSV as a wave's result. */
export const ARRIVAL_COLUMN = "arrived_in_wave";
export const RECORD_COLUMN = "wave_record";

/** What a result says of applicants beyond their places: by heading, then by applicant. */
export function listResultColumns(
  { reservedSeats, wave, closed }: Omit<MatchResult, "assignments">,
  firstApplicant: () => string,
): Map<string, Map<string, string>> {
  const columns = new Map<string, Map<string, string>>();
  if (reservedSeats)
    columns.set(
      "reserved_seat",
      new Map(reservedSeats.map(({ applicant, trait }) => [applicant, trait])),
    );
  if (!wave) return columns;
  const { answers, arrivals, ...rest } = wave;
  columns.set("answer", new Map(answers.map(({ applicant, answer }) => [applicant, answer])));
  columns.set(ARRIVAL_COLUMN, new Map(arrivals.map((each) => [each.applicant, String(each.wave)])));
  // The next wave needs these too, and they belong to no row.
  if (closed || rest.addedSeats.length + rest.placedByHand.length + rest.released.length > 0) {
    columns.set(RECORD_COLUMN, new Map([[firstApplicant(), JSON.stringify({ ...rest, closed })]]));
  }
  return columns;
}
