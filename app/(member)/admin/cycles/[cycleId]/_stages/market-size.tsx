import type { ReactNode } from "react";
import { Stat, StatGrid } from "@/components/ui/stat";
import type { SubmissionCounts } from "@/lib/office/cycles/count-submissions";

export function MarketSize({ counts }: { counts: SubmissionCounts }): ReactNode {
  return (
    <StatGrid>
      <Stat label="Applicants" value={counts.applicants.total} />
      <Stat label="Programs" value={counts.programs.total} />
      <Stat label="Seats" value={counts.seats} />
    </StatGrid>
  );
}
