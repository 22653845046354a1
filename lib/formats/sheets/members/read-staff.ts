import type { StaffEntry } from "../reading";
import { isNothing, type Table } from "../tables/table";
import { quote } from "../wording";
import { nearMiss } from "./directory";
import { nameReader, readEmail } from "./read-details";

export function readStaff(table: Table, institutions: ReadonlySet<string>): StaffEntry[] {
  const institutionColumn =
    table.take("institution") ?? table.columns.find((column) => table.headings[column].loose);
  if (institutionColumn === undefined) {
    table.problem(table.header, undefined, 'A list of staff needs a column headed "institution".');
    return [];
  }
  table.use([institutionColumn]);
  const [emailColumn, roleColumn] = [table.take("email"), table.take("role")];
  const readName = nameReader(table, table.take("name", null));
  const seen = new Map<string, number>();
  return table.body.flatMap((row): StaffEntry[] => {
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
    return [{ institution, email, name: readName(row), role }];
  });
}
