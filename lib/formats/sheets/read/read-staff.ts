import { isNothing } from "../cells/numbers";
import type { StaffEntry } from "../reading";
import { quote } from "../wording";
import { nameReader, readEmail } from "./details";
import { nearMiss } from "./directory";
import type { Table } from "./table";

export function readStaff(table: Table, institutions: ReadonlySet<string>): StaffEntry[] {
  const roles = ["institution", "email", "staff-role", "staff-name"] as const;
  const [institutionColumn, emailColumn, roleColumn, names] = roles.map((role) => table.take(role));
  if (institutionColumn === undefined) {
    const cause = 'A list of staff needs a column headed "institution".';
    table.problem(table.view.header, undefined, cause);
    return [];
  }
  const readName = nameReader(table);
  const seen = new Map<string, number>();
  return [...table.body].flatMap((row): StaffEntry[] => {
    const institution = table.cell(row, institutionColumn);
    if (!institutions.has(institution)) {
      const close = nearMiss(institution, institutions);
      const suggestion = close
        ? `Did you mean ${quote(close)}?`
        : "Name it in the list of programs first.";
      table.problem(
        row,
        institutionColumn,
        `There is no institution ${quote(institution)}.`,
        suggestion,
      );
    }
    const written = table.text(row, roleColumn);
    const role = (["coordinator", "director"] as const).find((name) =>
      written?.toLowerCase().includes(name),
    );
    if (written && !role)
      table.problem(
        row,
        roleColumn,
        `A role is "coordinator" or "director", not ${quote(written)}.`,
      );
    if (isNothing(table.cell(row, emailColumn)))
      table.problem(row, emailColumn, "The email address is missing.");
    const email = readEmail(table, row, emailColumn);
    if (!email) return [];
    const first = seen.get(`${email} ${institution}`);
    if (first !== undefined)
      table.problem(row, emailColumn, `${quote(email)} is already in row ${first + 1}.`);
    seen.set(`${email} ${institution}`, row);
    return [{ institution, email, name: table.text(row, names) ?? readName(row), role }];
  });
}
