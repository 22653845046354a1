import type { ReactNode } from "react";
import { NameCell } from "@/components/participants/name-cell";
import { Badge } from "@/components/ui/badge";
import { DataTable } from "@/components/ui/data-table";
import { countOf, formatNumber } from "@/components/ui/format";
import type { ComparisonView } from "@/lib/clearing/comparisons/get-comparison";
import type { Say } from "@/lib/core/cycles/say";
import type { ComparisonRow } from "@/lib/matching/comparison/merge-trials";
import { mechanisms } from "@/lib/matching/mechanisms";
import { AdoptDialog } from "./adopt-dialog";

export function toOneDecimal(value: number): number {
  return Math.round(value * 10) / 10;
}

function noteOn({ status, draws, upperBound }: ComparisonRow): string {
  if (status === "none-exists") return "No such result exists";
  if (status === "not-found") return "No result was found";
  return upperBound === undefined
    ? countOf(draws, "draw")
    : `At most ${formatNumber(upperBound)} can be placed`;
}

function rangeOf({ placed: { least, most } }: ComparisonRow): string {
  return least === most ? formatNumber(least) : `${formatNumber(least)}–${formatNumber(most)}`;
}

export function ComparisonTable({
  comparison,
  say,
  draftId,
  inUse,
}: {
  comparison: ComparisonView;
  say: Say;
  /** The cycle's id, while it is a draft. */
  draftId?: string;
  /** The cycle's own method. */
  inUse: string;
}): ReactNode {
  const baseline = say(mechanisms[comparison.baseline].label);
  const figures: [string, (row: ComparisonRow) => number | string][] = [
    ["Placed", (row) => toOneDecimal(row.placed.mean)],
    ["Fewest to most", rangeOf],
    [
      say.hasTiers ? "In their top tier" : "Got their first choice",
      (row) => toOneDecimal(row.placedByTier[0] ?? 0),
    ],
    [
      `Better off than with “${baseline}”`,
      ({ change }) => (change ? toOneDecimal(change.better) : "–"),
    ],
    ["Worse off", ({ change }) => (change ? toOneDecimal(change.worse) : "–")],
  ];
  return (
    <DataTable
      caption="Methods side by side"
      rows={comparison.rows}
      rowKey={(row) => row.mechanism}
      columns={[
        {
          header: "Method",
          cell: (row) => (
            <div className="flex flex-wrap items-start gap-x-2">
              <NameCell name={say(mechanisms[row.mechanism].label)} detail={noteOn(row)} />
              {row.mechanism === inUse && <Badge tone="accent">In use</Badge>}
            </div>
          ),
        },
        ...figures.map(([header, figure]) => ({
          header,
          align: "right" as const,
          cell: (row: ComparisonRow) => row.status === "matched" && figure(row),
        })),
        ...(draftId ? [draftId] : []).map((cycleId) => ({
          header: "Use",
          hideHeader: true,
          cell: ({ mechanism, status }: ComparisonRow) =>
            status === "matched" &&
            mechanism !== inUse && (
              <AdoptDialog
                cycleId={cycleId}
                comparisonId={comparison.id}
                tried={mechanism}
                label={say(mechanisms[mechanism].label)}
                description={say(mechanisms[mechanism].tradeOff)}
              />
            ),
        })),
      ]}
    />
  );
}
