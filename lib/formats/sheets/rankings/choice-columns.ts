import type { Directory } from "../members/directory";
import type { Side } from "../reading";
import { rowOwnerColumn, sideColumn } from "../tables/columns";
import { isNumeric } from "../tables/numbers";
import { splitList } from "../tables/split-list";
import type { Table } from "../tables/table";

/** Where a table with one row for each ranker has the choices: a tier in each column, or lists. */
export function choiceColumns(
  table: Table,
  side: Side,
  choices: Directory,
): { columns: number[]; holdLists: boolean } {
  const numbered = table.findAll("choice");
  if (numbered.length > 0) return { columns: numbered, holdLists: false };
  const lists = table.findAll("list");
  const isRepeated =
    lists.length > 1 && new Set(lists.map((column) => table.title(column))).size === 1;
  if (isRepeated) return { columns: lists, holdLists: false };

  const named = table.take("list") ?? sideColumn(table, choices.side);
  if (named !== undefined) {
    // A list whose commas were not quoted runs on past its heading.
    const overflow = table.columns.filter(
      (column) => column > named && table.headings[column].text === "",
    );
    return { columns: [named, ...overflow], holdLists: true };
  }

  const key = rowOwnerColumn(table, side);
  const columns = table.columns.filter((column) => column > key && !table.headings[column].field);
  // Beside one column of lists, a form's other questions are not further tiers.
  const relevant = columns.filter((column) =>
    table.headings[column].text === ""
      ? table.hasCells(column)
      : listsIn(table, column, choices).some((list) => list.some(choices.has)),
  );
  const isOneList =
    relevant.length === 1 && listsIn(table, relevant[0], choices).some((list) => list.length > 1);
  return isOneList
    ? { columns: relevant, holdLists: true }
    : { columns, holdLists: columns.length === 1 };
}

function listsIn(table: Table, column: number, choices: Directory): string[][] {
  return table.sample([column]).map((cell) => splitList(cell, choices.has)?.flat() ?? []);
}

/** A column of choices under a heading that we cannot place must not just drop out of the lists. */
export function reportOverlookedChoices(table: Table, choices: Directory): void {
  for (const column of table.unusedColumns()) {
    const { text, field } = table.headings[column];
    const items = listsIn(table, column, choices).flat();
    if (text === "" || field === "aside" || choices.share(items) <= 0.5) continue;
    const cause = `${table.title(column)} holds ${choices.side}s, but does not say which choice they are.`;
    if (/choice|prefer|rank|option|backup|reserve|alternat|favou?rite/i.test(text))
      table.problem(table.header, column, cause, 'Number it, as in "Choice 3", or remove it.');
    else if (!items.every(isNumeric))
      table.findings.warnings.push(`${table.account.file}: ${cause} It was left out.`);
  }
}
