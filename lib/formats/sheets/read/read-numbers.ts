import { isNothing, isNumeric, type Mark, parseNumber } from "../cells/numbers";
import type { Party } from "../reading";
import { quote } from "../wording";
import type { Table } from "./table";

/** Stands for a cell that says nothing. */
export const BLANK = Infinity;

/** Gives NaN, once reported, for a cell that is no number. */
export type NumberReader = (row: number, column: number) => number;

export interface Scale {
  /** 1 where the lowest is best, and -1 where the highest is. */
  readonly sign: 1 | -1;
  readonly dropsZero: boolean;
  readonly mark: Mark;
  readonly read: NumberReader;
  /** The number in each text, by its code. NaN where `read` would report a mistake. */
  readonly byCode: Float64Array;
}

export function numberReader(
  table: Table,
  columns: readonly number[],
): { read: NumberReader; numbers: number[]; mark: Mark; byCode: Float64Array } {
  const { grid } = table;
  const codes = table.view.distinct(columns);
  const cells = codes.map((code) => grid.texts[code]);
  const mark = decimalMark(table, cells);
  const numbers = cells.map((cell) => (isNothing(cell) ? BLANK : parseNumber(cell, mark)));
  const byCode = new Float64Array(grid.texts.length);
  codes.forEach((code, at) => (byCode[code] = numbers[at]));
  const refuse = (row: number, column: number): void =>
    table.problem(row, column, () => {
      const cell = grid.cell(row, column);
      const hint = isNumeric(cell) ? `Other numbers here have a decimal ${mark}.` : undefined;
      return { cause: `${quote(cell)} is not a number.`, suggestion: hint };
    });
  const read: NumberReader = (row, column) => {
    const value = byCode[grid.code(row, column)];
    if (Number.isNaN(value)) refuse(row, column);
    return value;
  };
  return { read, mark, byCode, numbers: numbers.filter(Number.isFinite) };
}

/** 0,5 or 1.25 anywhere in the columns settles what 1,250 means. Without such a cell, ask. */
export function decimalMark(
  { account, findings }: Pick<Table, "account" | "findings">,
  cells: readonly string[],
): Mark {
  const votes = { point: 0, comma: 0 };
  let doubtful: string | undefined;
  for (const cell of cells) {
    if (!cell.includes(".") && !cell.includes(",")) continue;
    const asPoint = !Number.isNaN(parseNumber(cell, "point"));
    const asComma = !Number.isNaN(parseNumber(cell, "comma"));
    if (asPoint && asComma) doubtful ??= cell;
    else if ((asPoint || asComma) && ++votes[asPoint ? "point" : "comma"] > 1000) break;
  }
  if (votes.comma > votes.point) {
    account.notes.push("Commas in numbers are decimal marks.");
    return "comma";
  }
  if (votes.point > 0 || doubtful === undefined) return "point";
  if (doubtful.includes(".") && account.savedAs.includes("workbook")) return "point";
  const meaning = (mark: Mark): string =>
    `It is ${parseNumber(doubtful, mark)}: decimals follow a ${mark}`;
  const prompt = `Which number is ${quote(doubtful)} in ${account.file}?`;
  const labels = { point: meaning("point"), comma: meaning("comma") };
  return findings.ask("decimal", prompt, labels) ?? (doubtful.includes(".") ? "comma" : "point");
}

export const DIRECTIONS = {
  rank: "The lowest is best: they are ranks",
  score: "The highest is best: they are scores",
};

/** Settles which way the columns' numbers run, unless their role says, and what 0 means. */
export function settleScale(table: Table, party: Party, columns: readonly number[]): Scale {
  const { findings, account, reading } = table;
  const { read, numbers, mark, byCode } = numberReader(table, columns);
  if (numbers.length === 0) return { sign: 1, dropsZero: false, mark, read, byCode };
  const [lowest, highest] = [Math.min, Math.max].map((pick) =>
    Number(numbers.reduce((a, b) => pick(a, b)).toPrecision(6)),
  );
  const stated = new Set(columns.map((column) => reading.columns[column].role.split("-")[1]));
  const prompt = `The numbers in ${account.file} run from ${lowest} to ${highest}. Which end is best?`;
  const direction =
    stated.size === 1 && !stated.has("value")
      ? [...stated][0]
      : findings.ask(`${party}-values`, prompt, DIRECTIONS);
  const zero =
    numbers.includes(0) &&
    findings.ask(`${party}-zero`, `What does 0 mean in ${account.file}?`, {
      unacceptable: "Not acceptable: leave it off the list",
      number: "It is a number like the others",
    });
  // "Tier" needs no explaining, but a grade does.
  const isGrade = party === "program" && reading.holds !== "program-rankings";
  const where =
    reading.layout === "matrix" && columns.length > 1 ? "the matrix" : table.title(columns[0]);
  if (direction && (isGrade || !stated.has("rank")))
    account.notes.push(
      `In ${where}, the ${direction === "rank" ? "lowest" : "highest"} number is best, and equal numbers tie.`,
    );
  if (zero)
    account.notes.push(
      `0 ${zero === "number" ? "is a number like the others" : "means not acceptable"}.`,
    );

  const readRank: NumberReader = (row, column) => {
    const value = read(row, column);
    const advice = "Leave the cell empty for someone unranked.";
    if (value < 0) table.problem(row, column, "A rank cannot be negative.", advice);
    return value;
  };
  const hasNegativeRanks = direction === "rank" && lowest < 0;
  return {
    sign: direction === "score" ? -1 : 1,
    dropsZero: zero === "unacceptable",
    mark,
    read: hasNegativeRanks ? readRank : read,
    byCode: hasNegativeRanks ? byCode.map((value) => (value < 0 ? NaN : value)) : byCode,
  };
}
