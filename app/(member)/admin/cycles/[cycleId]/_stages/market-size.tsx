import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { formatNumber } from "@/components/ui/format";
import { Stat, StatGrid } from "@/components/ui/stat";
import type { SubmissionCounts } from "@/lib/office/cycles/count-submissions";
import { ShortfallNotice } from "./shortfall-notice";

export function MarketSize({
  cycleId,
  counts,
}: {
  cycleId: string;
  counts: SubmissionCounts;
}): ReactNode {
  const { seats, usableSeats } = counts;
  return (
    <>
      <StatGrid>
        <Stat label={<Say>Applicants</Say>} value={counts.applicants.total} />
        <Stat label={<Say>Programs</Say>} value={counts.programs.total} />
        <Stat
          label="Seats"
          value={seats}
          hint={usableSeats !== undefined && `${formatNumber(usableSeats)} within shared limits`}
        />
      </StatGrid>
      <ShortfallNotice cycleId={cycleId} counts={counts} applicants={counts.applicants.total} />
    </>
  );
}
