import type { Directory } from "../members/directory";
import { bracketed, gridRow } from "../tables/headings";
import { isNumeric } from "../tables/numbers";
import type { Table } from "../tables/table";

/** Columns whose headings are not words we know, and so may be ids. */
export function idColumns(table: Table, members: Directory): number[] {
  const isMember = (column: number): boolean =>
    members.find(headingId(table.headings[column].text, members)) !== undefined;
  const columns = table.columns.slice(1).filter((column) => {
    const { field, text } = table.headings[column];
    return text !== "" && (!field || isMember(column));
  });
  if (!table.sample(columns.filter(isMember)).some(isNumeric)) return columns;
  // Beside a matrix, a column of remarks is not one more member.
  return columns.filter((column) => {
    const cells = isMember(column) ? [] : table.sample([column]);
    return cells.length === 0 || cells.some(isNumeric);
  });
}

export function headingId(text: string, members: Directory): string {
  if (members.has(text)) return text;
  const row = gridRow(text);
  return row !== undefined && members.has(row) ? row : (bracketed(text) ?? text);
}
