import type { Entry } from "../reading";
import { isNothing, type Table } from "../tables/table";
import { quote } from "../wording";
import type { Directory } from "./directory";

export function readReversions(
  table: Table,
  rows: ReadonlyMap<number, Entry>,
  programs: Directory,
): void {
  const column = table.take("revertsTo");
  if (column === undefined) return;
  for (const [row, entry] of rows) {
    const text = table.cell(row, column);
    if (isNothing(text) && programs.find(text) === undefined) {
      // An empty cell erases nothing, and "none" ends a reversion that the cycle has.
      if (text !== "" && programs.known.get(entry.id)?.revertsTo) entry.revertsTo = "";
      continue;
    }
    const target = programs.resolve(text, table, row, column);
    let next = target;
    while (next && next !== entry.id) next = programs.listed.get(next)?.revertsTo;
    if (!next) entry.revertsTo = target;
    else
      table.problem(
        row,
        column,
        `Seats passed on by ${quote(entry.id)} would come back to it in a loop.`,
      );
  }
}
