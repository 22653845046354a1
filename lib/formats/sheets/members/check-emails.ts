import type { Findings } from "../findings";
import type { Problem } from "../reading";
import type { Table } from "../tables/table";
import { quote } from "../wording";
import type { Directory } from "./directory";

export function checkEmails(
  { known, listed }: Directory,
  tables: readonly Table[],
  findings: Findings,
): void {
  const owners = new Map<string, string>();
  for (const { id, email } of known.values())
    if (email && !listed.get(id)?.email) owners.set(email, id);
  for (const { id, email } of listed.values()) {
    if (!email) continue;
    const owner = owners.get(email);
    owners.set(email, id);
    if (owner === undefined) continue;
    const cause = `${quote(id)} and ${quote(owner)} have the same email address, ${email}.`;
    findings.problem(() => ({ ...locate(email, tables), cause }));
  }
}

function locate(email: string, tables: readonly Table[]): Omit<Problem, "cause"> {
  for (const table of tables) {
    const column = table.find("email");
    const row = table.body.findLast(
      (candidate) => table.cell(candidate, column).toLowerCase() === email,
    );
    if (row !== undefined) return table.place(row, column);
  }
  return {};
}
