import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { formatNumber } from "@/components/ui/format";
import { ProgressBar } from "@/components/ui/progress-bar";
import { Stat, StatGrid } from "@/components/ui/stat";
import type { RunOutcome } from "@/lib/runs/solve-snapshot.thread";

const TIERS_SHOWN = 6;

export function ResultSummary({ outcome }: { outcome: RunOutcome }): ReactNode {
  const { applicants, seats, placed, placedByTier } = outcome.summary;
  const tiers = placedByTier
    .slice(0, TIERS_SHOWN)
    .map((count, index) => ({ label: `Tier ${index + 1}`, count }));
  const lower = placedByTier.slice(TIERS_SHOWN).reduce((sum, count) => sum + count, 0);
  if (lower > 0) tiers.push({ label: "Lower tiers", count: lower });
  return (
    <>
      <StatGrid>
        <Stat label="Placed" value={placed} hint={`of ${formatNumber(applicants)} applicants`} />
        <Stat label="Unplaced" value={applicants - placed} />
        <Stat label="Seats unfilled" value={seats - placed} hint={`of ${formatNumber(seats)}`} />
        {outcome.upperBound !== undefined && (
          <Stat
            label="Proved limit"
            value={outcome.upperBound}
            hint="No stable result places more"
          />
        )}
      </StatGrid>
      {placed > 0 && (
        <Card
          title="Placed by tier"
          description="Where each place stood on the applicant's own list."
        >
          {tiers.map(({ label, count }) => (
            <ProgressBar
              key={label}
              label={label}
              value={count}
              max={placed}
              detail={formatNumber(count)}
            />
          ))}
        </Card>
      )}
    </>
  );
}
