import { NONE } from "@/lib/matching/indexed-market";
import { quote } from "../wording";
import type { Directory } from "./directory";
import { isMissing, resolve } from "./resolve";
import type { Table } from "./table";

export function readReversions(table: Table, programs: Directory): void {
  const column = table.rowParty === "program" ? table.take("reverts-to") : undefined;
  if (column === undefined) return;
  table.members.program?.forEach((program, at) => {
    if (program === NONE) return;
    const [row, entry] = [table.body[at], programs.entry(program)];
    const text = table.cell(row, column);
    if (isMissing(programs, text)) {
      // An empty cell erases nothing, and "none" ends a reversion that the cycle has.
      if (text !== "" && programs.known[program]?.revertsTo) entry.revertsTo = "";
      return;
    }
    const target: string | undefined = programs.ids[resolve(programs, text, table, row, column)];
    let next: string | undefined = target;
    while (next && next !== entry.id) next = programs.entries[programs.add(next)]?.revertsTo;
    const cause = `Seats passed on by ${quote(entry.id)} would come back to it in a loop.`;
    if (next) table.problem(row, column, cause);
    else entry.revertsTo = target;
  });
}
