import {
  questionOf,
  type RuleFigures,
  type RuleRow,
} from "@/lib/matching/comparison/rule-variants";
import { formatCount } from "@/lib/matching/counts";
import { quote } from "@/lib/matching/market-error";
import { average, chart } from "./compare-charts";

const HEADINGS = ["placed", "1st tier", "gain", "lose"];

function cellsOf({ placed, inFirstTier, better, worse }: RuleFigures): string[] {
  return [placed, inFirstTier, better, worse].map(average);
}

export function* ruleChartPieces(rows: readonly RuleRow[]): Generator<string> {
  const reserves = rows.filter(({ variant }) => questionOf(variant) === "reserves");
  const ties = rows.filter(({ variant }) => questionOf(variant) === "ties");
  if (reserves.length > 0) {
    const section = (name: string, read: (row: RuleRow) => RuleFigures): string[][] =>
      reserves.map((row, at) => [
        at > 0 ? "" : `${name} (${formatCount(read(row).applicants)})`,
        row.variant,
        ...cellsOf(read(row)),
      ]);
    const byTrait = reserves[0].byTrait.flatMap(({ trait }, at) =>
      section(trait === null ? "the rest" : quote(trait), (row) => row.byTrait[at]),
    );
    const body = [...byTrait, ...section("everyone", (row) => row.everyone)];
    yield* chart(
      "Reserved seats, against none in the same draw",
      [["", "", ...HEADINGS], ...body],
      [2, 3, 4, 5],
    );
  }
  if (ties.length > 0) {
    const body = ties.map((row) => [
      row.variant,
      ...cellsOf(row.everyone),
      average(row.emptySeats),
      average(row.overCapacity),
    ]);
    const headings = ["", ...HEADINGS, "empty seats", "over capacity"];
    yield* chart(
      "A tie at the last seat, against the lottery in the same draw",
      [headings, ...body],
      [1, 2, 3, 4, 5, 6],
    );
    if (!ties.some(({ variant }) => variant === "reject"))
      yield "  reject is left out: it needs applicants' lists without ties.\n";
  }
}
