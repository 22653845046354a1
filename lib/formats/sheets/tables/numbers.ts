import { quote } from "../wording";
import { ordinalOf, wordsOf } from "./headings";
import { isNothing, type Table } from "./table";

type Mark = "point" | "comma";

const SHAPES: Record<Mark, RegExp> = {
  point: /^[+-]?(\d+|[1-9]\d{0,2}(,\d{3})+(?!e)|(?=\.\d))(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d+|[1-9]\d{0,2}(\.\d{3})+(?!e)|(?=,\d))(,\d*)?(e[+-]?\d+)?$/i,
};

function parseNumber(cell: string, mark: Mark): number {
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  const text = cell
    .normalize("NFKC")
    .replace("−", "-")
    .replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, "")
    .replace(/\s?%$/, "");
  if (!SHAPES[mark].test(text)) return parseOrdinal(cell);
  const plain =
    mark === "point" ? text.replaceAll(",", "") : text.replaceAll(".", "").replace(",", ".");
  const value = Number(cell.endsWith("%") && !/e/i.test(plain) ? `${plain}e-2` : plain);
  return Number.isFinite(value) ? value : NaN;
}

/** "2nd", "Second choice", "Tier 2". */
export function parseOrdinal(cell: string): number {
  const words = /^[\p{L}\d #]+$/u.test(cell) ? wordsOf(cell) : [];
  const rest = words.filter((word) => !/^(choice|preference|tier|rank)$/.test(word));
  return (rest.length === 1 ? ordinalOf(rest[0]) : undefined) ?? NaN;
}

export function isNumeric(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, "point")) || !Number.isNaN(parseNumber(cell, "comma"));
}

/** Gives `undefined` for a cell that says nothing, and NaN, once reported, for one that is no number. */
export type NumberReader = (row: number, column: number) => number | undefined;

export function numberReader(table: Table, columns: readonly number[]): NumberReader {
  const mark = decimalMark(table, columns);
  return (row, column) => {
    const cell = table.cell(row, column);
    if (isNothing(cell)) return undefined;
    const value = parseNumber(cell, mark);
    if (Number.isNaN(value)) {
      const hint = isNumeric(cell) ? `Other numbers here have a decimal ${mark}.` : undefined;
      table.problem(row, column, `${quote(cell)} is not a number.`, hint);
    }
    return value;
  };
}

/** 0,5 or 1.25 anywhere in the columns settles what 1,250 means. Without such a cell, ask. */
function decimalMark(table: Table, columns: readonly number[]): Mark {
  const votes = { point: 0, comma: 0 };
  let doubtful: string | undefined;
  for (const row of table.body) {
    for (const column of columns) {
      const cell = table.cell(row, column);
      if (!cell.includes(".") && !cell.includes(",")) continue;
      const asPoint = !Number.isNaN(parseNumber(cell, "point"));
      const asComma = !Number.isNaN(parseNumber(cell, "comma"));
      if (asPoint && asComma) doubtful ??= cell;
      else if (asPoint || asComma) votes[asPoint ? "point" : "comma"]++;
    }
    if (votes.point + votes.comma > 1000) break;
  }
  if (votes.comma > votes.point) {
    table.account.notes.push("Commas in numbers are decimal marks.");
    return "comma";
  }
  if (votes.point > 0 || doubtful === undefined) return "point";
  if (doubtful.includes(".") && table.account.savedAs.includes("workbook")) return "point";
  const meaning = (mark: Mark): string =>
    `It is ${parseNumber(doubtful, mark)}: decimals follow a ${mark}`;
  const prompt = `Which number is ${quote(doubtful)} in ${table.account.file}?`;
  const answer = table.findings.ask<Mark>("decimal", prompt, {
    point: meaning("point"),
    comma: meaning("comma"),
  });
  return answer ?? (doubtful.includes(".") ? "comma" : "point");
}
