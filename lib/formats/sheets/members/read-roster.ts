import type { Entry } from "../reading";
import { keyColumn } from "../tables/columns";
import type { Table } from "../tables/table";
import { quote } from "../wording";
import { checkId, type Directory, withoutDecimals } from "./directory";
import { detailsReader } from "./read-details";

/**
 * Reads a table with one row for each member, whatever else its rows hold, and gives each row's
 * member. A table that `defines` members adds them; any other must refer to members.
 */
export function readRoster(table: Table, members: Directory, defines: boolean): Map<number, Entry> {
  const { side } = members;
  const key = keyColumn(table, side) ?? table.columns[0];
  table.use([key]);
  const readDetails = detailsReader(table, members, key);
  const keyIsId = !/^(name|email)$/.test(table.headings[key].field ?? "");
  const emailColumn = table.find("email");
  dropTotal(table, key);

  const entries = new Map<number, Entry>();
  const firstRows = new Map<string, number>();
  const written = new Set(table.body.map((row) => table.cell(row, key)));
  for (const row of table.body) {
    const text = table.cell(row, key);
    let id: string | undefined;
    if (!keyIsId)
      id = findByEmail(text, table.cell(row, emailColumn).toLowerCase(), members, defines);
    if (id === undefined && defines && text !== "") {
      // A table that has both 1 and 1.0 means two members.
      const match = keyIsId ? members.findById(text) : members.find(text);
      id = match !== undefined && !written.has(match) ? match : text;
      if (id === text && !checkId(text, table, row, key)) continue;
    }
    id ??= members.resolve(text, table, row, key);
    if (id === undefined) continue;

    const first = firstRows.get(id);
    if (first !== undefined) {
      table.problem(
        row,
        key,
        `The ${side} ${quote(withoutDecimals(text))} is already in row ${first + 1}.`,
        "Keep one of the rows.",
      );
      continue;
    }
    firstRows.set(id, row);
    const entry = members.entry(id);
    mergeDetails(entry, readDetails(row), table, row);
    members.index(entry);
    entries.set(row, entry);
  }
  return entries;
}

/** Without ids, the address tells namesakes apart, and is the id of a newcomer whose name is taken. */
function findByEmail(
  name: string,
  email: string,
  members: Directory,
  defines: boolean,
): string | undefined {
  if (!email.includes("@")) return undefined;
  const namesake = members.find(name) ?? "";
  const taken =
    (members.listed.get(namesake)?.email ?? members.known.get(namesake)?.email) !== undefined;
  return members.find(email) ?? (taken && defines ? email : undefined);
}

/** A last row called "Total" is no member if it holds a sum. */
function dropTotal(table: Table, key: number): void {
  const last = table.body.at(-1);
  if (last === undefined || !/^((grand )?totals?|sum):?$/i.test(table.cell(last, key))) return;
  const above = table.body.slice(0, -1);
  const isSum = table.columns.some((column) => {
    const sum = above.reduce((total, row) => total + Number(table.cell(row, column)), 0);
    return sum > 0 && Math.abs(sum - Number(table.cell(last, column))) < 1e-6;
  });
  const row = `Row ${last + 1}, ${quote(table.cell(last, key))},`;
  if (isSum) {
    table.body = above;
    table.account.notes.push(`${row} is a sum and was left out.`);
  } else {
    table.findings.warnings.push(
      `${table.account.file}: ${row} is not the sum of the rows above, so it was read like them.`,
    );
  }
}

function mergeDetails(entry: Entry, details: Partial<Entry>, table: Table, row: number): void {
  for (const [field, value] of Object.entries(details)) {
    if (value === undefined) continue;
    const earlier = entry[field as keyof Entry];
    if (earlier === undefined) Object.assign(entry, { [field]: value });
    else if (field !== "name" && JSON.stringify(earlier) !== JSON.stringify(value)) {
      table.problem(
        row,
        undefined,
        `Another sheet gives ${quote(entry.id)} the ${field} ${JSON.stringify(earlier)}.`,
      );
    }
  }
}
