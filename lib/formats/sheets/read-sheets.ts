import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { Findings } from "./findings";
import { openFiles, type SheetFile } from "./grids/open-files";
import { guessReading, type Recall } from "./guess/guess-reading";
import { type SheetLimits, UnreadableFile } from "./limits";
import { contentsOf, type Loaded, marketOf } from "./read/loaded";
import { readTables } from "./read/read-tables";
import { Table } from "./read/table";
import type { Answers, Contents, Known, Outline, Reading, Report, TableReading } from "./reading";
import { recallFrom } from "./recall";
import { columnLetters } from "./wording";

export interface ReadingOptions {
  readonly answers?: Answers;
  /** With this, the files may be any part of a market. Without it, they must be a whole one. */
  readonly known?: Known;
  /** An earlier reading. Each of its tables applies to a table with the same headings. */
  readonly saved?: Reading;
  /** Those for uploads, unless given. */
  readonly limits?: SheetLimits;
  /** Hears when the files are open, and only their cells are left to read. */
  readonly onOpened?: () => void;
}

export interface SheetsRead extends Report {
  readonly reading: Reading;
  /** The names of the tables that were read as `saved` says. */
  readonly recalled: readonly string[];
  /** The keys of the answers that had no effect. */
  readonly idle: readonly string[];
  /** These three are made when asked for, and absent while there is a problem or an open question. */
  readonly market?: IndexedMarket;
  readonly contents?: Contents;
  /** The contents without applicants' and programs' rankings, which take most of the memory. */
  readonly details?: Contents;
}

/** What these answers settle is part of a table's reading. */
const ABOUT_A_TABLE = /^(column|sheet|header|lists|rows|choices|best-end):|^new-applicants$/;

/**
 * Reads CSV files and workbooks, in any of the shapes of docs/reference/spreadsheets.md, as one market. Bytes
 * become `grids`, `guess` proposes a reading of them, and `read` obeys it.
 */
export async function readSheets(
  files: readonly SheetFile[],
  { answers: given = {}, known, saved, limits, onOpened }: ReadingOptions = {},
): Promise<SheetsRead> {
  const answers = { ...saved?.answers, ...given };
  const findings = new Findings(answers);
  const grids = await openFiles(files, findings, true, limits);
  onOpened?.();
  const recalled: string[] = [];
  const find = recallFrom(saved?.tables ?? [], findings);
  const recall: Recall = (grid) => {
    const found = find(grid);
    if (found) recalled.push(grid.source.name);
    return found;
  };

  let readings: TableReading[] = [];
  let loaded: Loaded | undefined;
  try {
    if (grids) {
      readings = guessReading(grids, findings, known, recall);
      // Under a doubtful reading, the reader's findings would be noise. Its examples still help.
      const notes = findings.settled ? findings : new Findings(answers);
      const tables = grids.map((grid, at) => new Table(grid, readings[at], notes));
      loaded = readTables(tables, notes, known);
      for (const table of tables) table.account.outline = outlineOf(table);
      if (notes !== findings) findings.sheets.push(...notes.sheets);
      for (const { key, answer } of findings.report().questions) {
        const table = tables.find(({ reading }) => key === `sheet:${reading.name}`);
        if (table && !answer)
          Object.assign(table.account, { readAs: "Not read", sample: undefined, order: undefined });
      }
    }
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    findings.problem({ cause: error.message });
  }

  const whole = findings.settled ? loaded : undefined;
  const lasting = Object.entries(answers).filter(
    ([key]) => findings.used.has(key) && !ABOUT_A_TABLE.test(key),
  );
  let contents: Contents | undefined;
  let market: IndexedMarket | undefined;
  return {
    ...findings.report(),
    reading: {
      tables: readings,
      answers: Object.fromEntries(lasting.filter(([, value]) => value !== "order")),
    },
    recalled,
    idle: Object.keys(given).filter((key) => !findings.used.has(key)),
    get market() {
      return (market ??= whole && marketOf(whole));
    },
    get contents() {
      return (contents ??= whole && contentsOf(whole));
    },
    get details() {
      return whole && contentsOf(whole, false);
    },
  };
}

const SHOWN = { rows: 4, columns: 40, characters: 60 };

function outlineOf({ view, reading, grid, body }: Table): Outline {
  const { turned } = reading;
  const shown = view.columns.slice(0, SHOWN.columns);
  return {
    ...reading,
    columns: shown.map((column) => ({
      ...reading.columns[column],
      letter: turned ? `${column + 1}` : columnLetters(column),
      answerKey: view.columnKey(column),
    })),
    moreColumns: view.columns.length - shown.length,
    rows: Array.from(body.subarray(0, SHOWN.rows), (row) => ({
      label: turned ? columnLetters(row) : `${row + 1}`,
      cells: shown.map((column) => grid.cell(row, column).slice(0, SHOWN.characters)),
    })),
  };
}
