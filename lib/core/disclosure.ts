import type { Cycle } from "@/generated/prisma/client";

export const DISCLOSURE_COLUMNS = {
  publishedRunId: true,
  twoStageRelease: true,
  placesReleasedAt: true,
} as const;

export type Disclosure =
  | { shows: "nothing" }
  /** Whether an applicant is placed and how many seats a program filled. No place, tier or name. */
  | { shows: "whether"; runId: string }
  | { shows: "where"; runId: string };

/** What of the result participants may be shown now. Everything that shows any of it asks here. */
export function disclosureOf(cycle: Pick<Cycle, keyof typeof DISCLOSURE_COLUMNS>): Disclosure {
  const { publishedRunId: runId, twoStageRelease, placesReleasedAt } = cycle;
  if (runId === null) return { shows: "nothing" };
  return { shows: twoStageRelease && placesReleasedAt === null ? "whether" : "where", runId };
}
