import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { Stat, StatGrid } from "@/components/ui/stat";
import type { SubmissionCounts } from "@/lib/office/cycles/count-submissions";

export function MarketSize({ counts }: { counts: SubmissionCounts }): ReactNode {
  return (
    <StatGrid>
      <Stat label={<Say>Applicants</Say>} value={counts.applicants.total} />
      <Stat label={<Say>Programs</Say>} value={counts.programs.total} />
      <Stat label="Seats" value={counts.seats} />
    </StatGrid>
  );
}
