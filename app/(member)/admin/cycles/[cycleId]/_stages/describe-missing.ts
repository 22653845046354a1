import { countOf } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import type { SubmissionCounts } from "@/lib/office/cycles/count-submissions";

/** Those without a list, such as "3 applicants and 1 program". Empty if there are none. */
export function describeMissing(counts: SubmissionCounts, say: Say): string {
  const missing = (["applicant", "program"] as const).flatMap((side) => {
    const { total, submitted } = counts[`${side}s`];
    return total > submitted ? countOf(total - submitted, say(side)) : [];
  });
  return missing.join(" and ");
}
