import type { Entry } from "../reading";
import { isForm, rowOwnerColumn } from "../tables/columns";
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
  const key = rowOwnerColumn(table, side);
  table.use([key]);
  const readDetails = detailsReader(table, members, key);
  const keyIsId = !/^(name|email)$/.test(table.headings[key].field ?? "");
  const emailColumn = table.find("email");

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
    const counts =
      first !== undefined && isForm(table)
        ? askWhichAnswerCounts(table, text, first, row)
        : "refuse";
    if (first !== undefined && counts !== "refuse") {
      if (counts !== "last") continue;
      entries.delete(first);
    } else if (first !== undefined) {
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
    const details = readDetails(row);
    checkName(entry, details.name, members, table, row);
    mergeDetails(entry, details, table, row);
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

function askWhichAnswerCounts(
  table: Table,
  text: string,
  first: number,
  row: number,
): "last" | "first" | "refuse" | undefined {
  const prompt = `Some answered more than once in ${table.account.file}, such as ${quote(text)} in rows ${first + 1} and ${row + 1}. Which answer counts?`;
  return table.findings.ask("repeats", prompt, {
    last: "The one furthest down",
    first: "The one furthest up",
    refuse: "They are mistakes or namesakes: show me where",
  });
}

/** An id beside someone else's name means that a column has slipped, or holds row numbers. */
function checkName(
  entry: Entry,
  name: string | undefined,
  members: Directory,
  table: Table,
  row: number,
): void {
  if (name === undefined || entry.name === undefined || name === entry.name) return;
  const owner = members.find(name);
  if (owner === undefined || owner === entry.id) return;
  table.problem(
    row,
    undefined,
    `Another sheet calls ${quote(entry.id)} ${quote(entry.name)}, and ${quote(name)} is ${quote(owner)}.`,
    "Check that the ids and the names are in step.",
  );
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
