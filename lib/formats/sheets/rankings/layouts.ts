import type { Directories, Directory } from "../members/directory";
import { readRoster } from "../members/read-roster";
import { otherSide, type Side, SIDES } from "../reading";
import { matrixRows } from "../shapes/detect-side";
import { headingId, idColumns } from "../shapes/id-columns";
import type { Layout } from "../shapes/shape";
import {
  type Direction,
  directionOf,
  namesPositions,
  sideColumns,
  valueColumns,
} from "../tables/columns";
import { isNumeric, numberReader, parseOrdinal } from "../tables/numbers";
import { isNothing, type Table } from "../tables/table";
import { columnLetters, examples, quote } from "../wording";
import { choiceColumns, reportOverlookedChoices } from "./choice-columns";
import { addList, addTier } from "./read-cell";
import { RatedList } from "./tiers";

export interface Lists {
  readonly byRanker: Map<string, RatedList>;
  /** Absent when the order is the position of the cells. */
  readonly numbers?: { readonly direction?: Direction };
}

/**
 * A table is read in two steps, so that every ranker is known before any choice is looked up:
 * the layout's function notes the rankers and returns the function that reads their choices.
 */
type LayoutReader = (
  table: Table,
  side: Side,
  directories: Directories,
) => (() => Lists) | undefined;

export const LAYOUTS: Record<Layout, { described: string; read: LayoutReader }> = {
  pairs: { described: "one row for each rank", read: readPairs },
  rows: { described: "one row for each ranker", read: readRows },
  "bare-rows": {
    described: "one row for each ranker, without a header",
    read: readBareRows,
  },
  columns: { described: "one column for each ranker", read: readColumns },
  matrix: { described: "a matrix of numbers", read: readMatrix },
};

function readPairs(table: Table, side: Side, directories: Directories): () => Lists {
  const [rankers, choices] = [directories[side], directories[otherSide(side)]];
  const rankerColumn = table.takeOne(sideColumns(table, side)) as number;
  const choiceColumn = table.takeOne(sideColumns(table, choices.side)) as number;
  const valueColumn = table.takeOne(valueColumns(table));
  const byRanker = new Map<string, RatedList>();
  const lists = table.body.map((row) => {
    const id = rankers.resolve(table.cell(row, rankerColumn), table, row, rankerColumn);
    if (id === undefined) return undefined;
    if (!byRanker.has(id)) byRanker.set(id, new RatedList(row));
    return byRanker.get(id);
  });

  return () => {
    const readNumber = numberReader(table, valueColumn === undefined ? [] : [valueColumn]);
    const unranked: number[] = [];
    const alone: string[] = [];
    table.body.forEach((row, at) => {
      const text = table.cell(row, choiceColumn);
      const value = valueColumn === undefined ? row : readNumber(row, valueColumn);
      // A ranker alone in a row has an empty list.
      if (value === undefined && isNothing(text))
        return void alone.push(table.cell(row, rankerColumn));
      const id = choices.resolve(text, table, row, choiceColumn);
      if (value === undefined) unranked.push(row + 1);
      else if (id !== undefined) lists[at]?.add(id, value, row, choiceColumn);
    });
    if (alone.length > 0)
      table.account.notes.push(`Alone in a row, and so ranking nobody: ${examples(alone)}.`);
    if (valueColumn === undefined) {
      table.account.notes.push("With no column of ranks, the order of the rows is the ranking.");
      return { byRanker };
    }
    if (unranked.length > 0) {
      const rows =
        unranked.length === 1
          ? `row ${unranked[0]}`
          : `${unranked.length} rows, from row ${unranked[0]},`;
      table.findings.warnings.push(
        `${table.account.file}: ${rows} left ${table.title(valueColumn)} empty, which means unranked.`,
      );
    }
    return { byRanker, numbers: { direction: directionOf(table, valueColumn) } };
  };
}

function readRows(table: Table, side: Side, directories: Directories): () => Lists {
  const [rankers, choices] = [directories[side], directories[otherSide(side)]];
  const entries = readRoster(table, rankers, !rankers.closed);
  const { columns, holdLists } = choiceColumns(table, side, choices);
  table.use(columns);
  if (columns.length === 0)
    table.problem(
      table.header,
      undefined,
      "No column holds choices.",
      'Head them "Choice 1", "Choice 2" and so on.',
    );

  return () => {
    const byRanker = new Map<string, RatedList>();
    reportOverlookedChoices(table, choices);
    // Brackets around every list are Python's. Around only some, they enclose a tie.
    const isBracketed = table.sample(columns).every((cell) => /^\[.*\]$/s.test(cell));
    for (const [row, { id }] of entries) {
      const list = new RatedList(row);
      for (const column of columns) {
        if (holdLists) addList(list, table, choices, [row, column], isBracketed);
        else
          addTier(list, table, choices, [row, column], table.headings[column].position ?? column);
      }
      byRanker.set(id, list);
    }
    return { byRanker };
  };
}

function readBareRows(table: Table, side: Side, directories: Directories): () => Lists {
  table.dropHeader((text) => SIDES.some((each) => directories[each].has(text)));
  return readRows(table, side, directories);
}

/** The members that head these columns, each at most once. */
function resolveHeadings(
  table: Table,
  columns: readonly number[],
  members: Directory,
): Map<string, number> {
  const found = new Map<string, number>();
  for (const column of columns) {
    const id = members.resolve(
      headingId(table.headings[column].text, members),
      table,
      table.header,
      column,
    );
    if (id === undefined) continue;
    const first = found.get(id);
    if (first === undefined) found.set(id, column);
    else
      table.problem(
        table.header,
        column,
        `${quote(id)} already heads column ${columnLetters(first)}.`,
      );
  }
  table.use(columns);
  return found;
}

function readColumns(table: Table, side: Side, directories: Directories): () => Lists {
  const [first, ...rest] = table.columns;
  const { text, field } = table.headings[first];
  const isNumbered =
    (text === "" || field === "rank" || field === "list" || namesPositions(table, [first])) &&
    directories[side].find(text) === undefined &&
    table.sample([first]).every(isNumeric);
  if (isNumbered) table.use([first]);
  const rankers = resolveHeadings(table, isNumbered ? rest : table.columns, directories[side]);

  return () => {
    const byRanker = new Map<string, RatedList>();
    for (const [id, column] of rankers) {
      const list = new RatedList(table.header);
      for (const row of table.body) {
        const position = isNumbered ? parseOrdinal(table.cell(row, first)) : NaN;
        addTier(
          list,
          table,
          directories[otherSide(side)],
          [row, column],
          Number.isNaN(position) ? row : position,
        );
      }
      byRanker.set(id, list);
    }
    return { byRanker };
  };
}

function readMatrix(table: Table, side: Side, directories: Directories): (() => Lists) | undefined {
  const key = `rows:${table.name}`;
  const recognised = table.findings.given(key) ? undefined : matrixRows(table, directories);
  const answer =
    recognised ??
    table.findings.ask(key, `Who is down the side of ${table.account.file}?`, {
      applicants: "Applicants, with programs across the top",
      programs: "Programs, with applicants across the top",
    });
  if (!answer) return undefined;
  const down = directories[answer.startsWith("applicant") ? "applicant" : "program"];
  const across = directories[otherSide(down.side)];
  const columns = idColumns(table, across);
  // From here on they are ids, even one that reads "City" or "Capacity".
  for (const column of columns) table.headings[column] = { text: table.headings[column].text };
  const rows = readRoster(table, down, false);
  const heads = resolveHeadings(table, columns, across);
  table.account.notes.push(`Rows are ${down.side}s and columns are ${across.side}s.`);

  return () => {
    const readNumber = numberReader(table, columns);
    const byRow = down.side === side;
    const byRanker = new Map<string, RatedList>(
      byRow
        ? [...rows].map(([row, { id }]) => [id, new RatedList(row)])
        : [...heads.keys()].map((id) => [id, new RatedList(table.header)]),
    );
    for (const [row, { id: rowId }] of rows) {
      for (const [columnId, column] of heads) {
        const value = readNumber(row, column);
        if (value !== undefined)
          byRanker.get(byRow ? rowId : columnId)?.add(byRow ? columnId : rowId, value, row, column);
      }
    }
    return {
      byRanker,
      numbers: { direction: namesPositions(table, columns) ? "rank" : undefined },
    };
  };
}
