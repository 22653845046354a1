import { MarketError } from "@/lib/matching/market-error";
import { unguardFormula } from "../guard-formula";
import { cleaned, Grid } from "./grids/grid";
import { parseCsv } from "./grids/parse-csv";
import { findSeparator } from "./grids/separators";
import { viewOf } from "./grids/view";
import { readHeading } from "./guess/headings";
import { Allowance, LOCAL_LIMITS, UnreadableFile } from "./limits";

/** Later columns are the office's own, and one such as "Student number" must not be taken for the id. */
const OUR_EXPORT = /^(student,project|candidate,program),name,email,(project|program) name,/;

export interface ApplicantRow {
  readonly applicant: string;
  readonly text: string;
  /** From 1, for messages. */
  readonly row: number;
  /** The cell under that very heading, in lower case. Empty if there is none. */
  cell(heading: string): string;
  hasColumn(heading: string): boolean;
}

/**
 * Reads CSV that says one thing of each applicant, such as their `program` or their `answer`.
 * Gives nothing if no row near the top heads both columns.
 */
export function readByApplicant(
  name: string,
  text: string,
  heading: string,
): ApplicantRow[] | undefined {
  return findByApplicant(open(name, text), heading);
}

/** The same in a file or sheet that is open already. */
export function findByApplicant(grid: Grid, heading: string): ApplicantRow[] | undefined {
  for (const header of grid.top(20)) {
    const cells = grid.row(header);
    const [key, column] =
      heading === "program" && OUR_EXPORT.test(cells.join())
        ? [0, 1]
        : ["applicant", heading].map((wanted) => columnOf(wanted, cells));
    if (key < 0 || column < 0) continue;
    const { body } = viewOf(grid, { headerRows: [header + 1], firstRow: header + 2 });
    const columns = new Map(cells.map((title, at) => [title.trim().toLowerCase(), at]));
    const hasColumn = (title: string): boolean => columns.has(title);
    return [...body].flatMap((row) => {
      const [applicant, text] = [grid.cell(row, key), grid.cell(row, column)];
      if (!applicant && text) throw new MarketError(`line ${row + 1}: the applicant is missing.`);
      const cell = (title: string): string =>
        columns.has(title) ? grid.cell(row, columns.get(title)!) : "";
      return applicant ? [{ applicant, text, row: row + 1, cell, hasColumn }] : [];
    });
  }
  return undefined;
}

function open(name: string, text: string): Grid {
  const { bytes, separator } = findSeparator(Buffer.from(text), false);
  try {
    // Ids keep the spaces inside their quotes: they may come from JSON.
    const cells = cleaned(parseCsv(bytes, separator, new Allowance(LOCAL_LIMITS)), (cell) =>
      unguardFormula(cell.replace(/^="([^"]*)"$/, "$1")),
    );
    return new Grid({ name, label: name, file: name, savedAs: "text" }, cells);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    throw new MarketError(
      `${error.row ? `line ${error.row}: ` : ""}not valid CSV: ${error.message}`,
    );
  }
}

/** The column with that very heading, or else with a synonym such as "Assigned project". */
function columnOf(wanted: string, cells: readonly string[]): number {
  const exact = cells.findIndex((cell) => cell.trim().toLowerCase() === wanted);
  const headings = cells
    .slice(0, 100)
    .map((cell) => readHeading(cell.replace(/^(assigned|matched|allocated)/i, "")));
  const columns = ["id", "who"].map((field) =>
    headings.findIndex((heading) => heading.party === wanted && heading.field === field),
  );
  return [exact, ...columns].find((column) => column >= 0) ?? -1;
}
