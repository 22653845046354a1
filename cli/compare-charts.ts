import type { NamedComparison } from "@/lib/matching/comparison/compare";
import type { Move } from "@/lib/matching/comparison/trial";
import type { ComparisonRow } from "@/lib/matching/comparison/merge-trials";
import { countOf, formatCount } from "@/lib/matching/counts";
import { alignColumns, printable } from "./terminal";

const WIDTH = 30;
/** Lower tiers are shown together. */
const TIERS_SHOWN = 3;
const TIER_SHADES = ["█", "▓", "▒", "░", "·"];
const SPARKS = " ▁▂▃▄▅▆▇█";
const NAMES_SHOWN = 5;

export function* comparisonChartPieces(comparison: NamedComparison): Generator<string> {
  const { applicants, seats, seed, baseline, rows } = comparison;
  const matched = rows.filter((row) => row.status === "matched");
  yield `${countOf(applicants, "applicant")}, ${countOf(seats, "seat")}. Seed: ${printable(seed)}\n`;
  yield "Figures are averages over each mechanism's lottery draws.\n";
  if (comparison.objective) yield `The objective of best-ranks is ${comparison.objective}.\n`;
  yield* chart("Placed", placedRows(rows, applicants), [2]);
  if (matched.length === 0) return;
  yield* chart(
    "By tier of the applicant's own list",
    tierRows(matched, applicants),
    [2, 3, 4, 5, 6],
  );
  if (matched.some((row) => row.change && row.mechanism !== baseline)) {
    yield* chart(
      `Against ${baseline}, in the same draw`,
      changeRows(matched, baseline),
      [1, 2, 4, 5, 6],
    );
    yield* chart("Who, in the first draw", nameRows(comparison), []);
  }
  yield* chart("Spread of the number placed", spreadRows(matched), [1, 2, 3]);
}

export function* chart(title: string, rows: string[][], numeric: number[]): Generator<string> {
  if (rows.length === 0) return;
  yield `\n${title}\n`;
  for (const line of alignColumns(rows, numeric)) yield `  ${line}`;
}

function placedRows(rows: readonly ComparisonRow[], applicants: number): string[][] {
  return rows.map(({ mechanism, status, placed, upperBound }) => {
    if (status !== "matched")
      return [mechanism, status === "none-exists" ? "none exists" : "none found"];
    const bound = upperBound === undefined ? "" : `at most ${formatCount(upperBound)} can be`;
    return [
      mechanism,
      bar(placed.mean, applicants, WIDTH).padEnd(WIDTH, "·"),
      average(placed.mean),
      bound,
    ];
  });
}

function tierRows(rows: readonly ComparisonRow[], applicants: number): string[][] {
  const headings = ["1st", "2nd", "3rd", "lower", "none"].map(
    (name, at) => `${TIER_SHADES[at]} ${name}`,
  );
  const body = rows.map(({ mechanism, placed, placedByTier }) => {
    const top = Array.from({ length: TIERS_SHOWN }, (_, tier) => placedByTier[tier] ?? 0);
    const lower = placedByTier.slice(TIERS_SHOWN).reduce((sum, count) => sum + count, 0);
    const counts = [...top, lower, applicants - placed.mean];
    let stack = "";
    let total = 0;
    counts.forEach((count, at) => {
      total += count;
      stack = stack.padEnd(Math.round((WIDTH * total) / (applicants || 1)), TIER_SHADES[at]);
    });
    return [mechanism, stack, ...counts.map(average)];
  });
  return [["", "", ...headings], ...body];
}

function changeRows(rows: readonly ComparisonRow[], baseline: string): string[][] {
  const most = Math.max(...rows.flatMap(({ change }) => [change?.better ?? 0, change?.worse ?? 0]));
  const body = rows.flatMap(({ mechanism, change }) => {
    if (!change || mechanism === baseline) return [];
    const { better, worse, newlyPlaced, newlyUnplaced } = change;
    const bars = `${bar(worse, most, 10).replaceAll("█", "░").padStart(10)}│${bar(better, most, 10)}`;
    return [
      [
        mechanism,
        average(newlyUnplaced),
        average(worse),
        bars,
        average(better),
        average(newlyPlaced),
      ],
    ];
  });
  return [["", "lose a place", "all who lose", "", "all who gain", "gain a place"], ...body];
}

function nameRows({ moves }: NamedComparison): string[][] {
  const name = (some: readonly Move[]): string => {
    const ids = some.slice(0, NAMES_SHOWN).map(({ applicant }) => printable(applicant));
    const rest =
      some.length > NAMES_SHOWN ? ` and ${formatCount(some.length - NAMES_SHOWN)} more` : "";
    return ids.join(", ") + rest || "nobody";
  };
  return Object.entries(moves).flatMap(([mechanism, all]) => [
    [mechanism, "gain:", name(all.filter((move) => move.gains))],
    ["", "lose:", name(all.filter((move) => !move.gains))],
  ]);
}

/** A histogram for each mechanism, all on one axis. */
function spreadRows(rows: readonly ComparisonRow[]): string[][] {
  const least = Math.min(...rows.map(({ placed }) => placed.least));
  const most = Math.max(...rows.map(({ placed }) => placed.most));
  const binCount = Math.min(WIDTH, most - least + 1);
  const binWidth = Math.floor(WIDTH / binCount);
  const body = rows.map(({ mechanism, placed }) => {
    const bins = new Array<number>(binCount).fill(0);
    for (const count of placed.byDraw)
      bins[Math.floor(((count - least) * binCount) / (most - least + 1))]++;
    const tallest = Math.max(...bins);
    const sparks = bins.map((bin) =>
      SPARKS[Math.ceil((bin / tallest) * (SPARKS.length - 1))].repeat(binWidth),
    );
    const counts = [placed.byDraw.length, placed.least, placed.most].map(formatCount);
    return [mechanism, ...counts, `│${sparks.join("")}│`];
  });
  const axis =
    formatCount(least).padEnd(binCount * binWidth + 2 - formatCount(most).length) +
    formatCount(most);
  return [["", "draws", "least", "most", axis], ...body];
}

function bar(value: number, most: number, width: number): string {
  return "█".repeat(value > 0 ? Math.max(1, Math.round((width * value) / most)) : 0);
}

export function average(value: number): string {
  const [whole, tenths] = value.toFixed(1).split(".");
  return `${formatCount(Number(whole))}.${tenths}`;
}
