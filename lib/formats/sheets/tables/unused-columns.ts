import { columnLetters, examples, quote } from "../wording";
import type { Table } from "./table";

/** Says which columns went unread. Cells under no heading usually mean that a row has slipped. */
export function accountForColumns(table: Table): void {
  const unused = table.unusedColumns();
  const titled = unused.filter((column) => table.headings[column].text !== "");
  if (titled.length > 0)
    table.account.notes.push(
      `Columns not used: ${examples(
        titled.map((column) => table.headings[column].text),
        8,
      )}.`,
    );
  for (const column of unused.filter((candidate) => !titled.includes(candidate))) {
    // pandas and R put row numbers in an untitled first column.
    if (table.columns.every((other) => other >= column)) continue;
    for (const row of table.body.filter((candidate) => table.cell(candidate, column) !== "")) {
      const cause = `${quote(table.cell(row, column))} is in a column without a heading.`;
      table.problem(
        row,
        column,
        cause,
        `Check the row for a stray separator, or give column ${columnLetters(column)} a heading.`,
      );
    }
  }
}
