import type { ReactNode } from "react";
import { BarChart } from "@/components/charts/bar-chart";
import { Card } from "@/components/ui/card";
import { formatNumber } from "@/components/ui/format";
import type { ComparisonView } from "@/lib/clearing/comparisons/get-comparison";
import type { Say } from "@/lib/core/cycles/say";
import type { ComparisonRow } from "@/lib/matching/comparison/merge-trials";
import { mechanisms } from "@/lib/matching/mechanisms";
import { groupTiers } from "@/lib/outcome/reports/group-tiers";
import { toOneDecimal } from "./comparison-table";

const TIER_GROUPS = 4;
const SPREAD_BANDS = 8;

/** How many of each method's draws placed a number of people within each band. */
function spreadOf(rows: readonly ComparisonRow[]): { label: string; values: number[] }[] {
  const least = Math.min(...rows.map((row) => row.placed.least));
  const span = Math.max(...rows.map((row) => row.placed.most)) - least + 1;
  const width = Math.ceil(span / SPREAD_BANDS);
  return Array.from({ length: Math.ceil(span / width) }, (_, band) => {
    const [from, to] = [least + band * width, least + (band + 1) * width - 1];
    return {
      label: width === 1 ? formatNumber(from) : `${formatNumber(from)}–${formatNumber(to)}`,
      values: rows.map(({ placed }) => placed.byDraw.filter((n) => n >= from && n <= to).length),
    };
  });
}

export function ComparisonCharts({
  comparison,
  say,
}: {
  comparison: ComparisonView;
  say: Say;
}): ReactNode {
  const matched = comparison.rows.filter((row) => row.status === "matched");
  const others = matched.filter((row) => row.change && row.mechanism !== comparison.baseline);
  const drawn = matched.filter((row) => row.draws > 1);
  const tiers = Math.max(0, ...matched.map((row) => row.placedByTier.length));
  if (tiers === 0) return null;
  const labelOf = (row: ComparisonRow): string => say(mechanisms[row.mechanism].label);
  return (
    <div className="grid gap-6 lg:grid-cols-2">
      <Card
        title={say("Placed by tier")}
        description={say("How high each applicant had ranked the place they got.")}
      >
        <BarChart
          title={say("Placed by tier")}
          categoryLabel="Method"
          horizontal
          stacked
          series={groupTiers([], TIER_GROUPS, tiers).map(({ label }) => ({ name: say(label) }))}
          rows={matched.map((row) => ({
            label: labelOf(row),
            values: groupTiers(row.placedByTier, TIER_GROUPS, tiers).map(({ count }) =>
              toOneDecimal(count),
            ),
          }))}
        />
      </Card>
      {others.length > 0 && (
        <Card
          title="Who gains and loses"
          description={say`Applicants ${say.hasTiers ? "in a better or worse tier" : "who do better or worse"} than with “${say(mechanisms[comparison.baseline].label)}”.`}
        >
          <BarChart
            title="Who gains and loses"
            categoryLabel="Method"
            horizontal
            series={[{ name: "Better off" }, { name: "Worse off" }]}
            rows={others.map((row) => ({
              label: labelOf(row),
              values: [row.change?.better ?? 0, row.change?.worse ?? 0].map(toOneDecimal),
            }))}
          />
        </Card>
      )}
      {drawn.length > 0 && (
        <Card
          title="How much is luck"
          description={say("The number of lottery draws that placed so many applicants.")}
          className="lg:col-span-2"
        >
          <BarChart
            title="Draws by number placed"
            categoryLabel={say("Applicants placed")}
            series={drawn.map((row) => ({ name: labelOf(row) }))}
            rows={spreadOf(drawn)}
          />
        </Card>
      )}
    </div>
  );
}
