import type { Location } from "@/lib/matching/market";
import { keyColumn } from "../tables/columns";
import { checkId, type Directory, withoutDecimals } from "./directory";
import { MAX_CAPACITY } from "../limits";
import { type NumberReader, numberReader } from "../tables/numbers";
import type { Entry } from "../reading";
import type { Table } from "../tables/table";
import { quote } from "../wording";

export function readEmail(
  table: Table,
  row: number,
  column: number | undefined,
): string | undefined {
  const text = table.text(row, column, 254);
  if (text === undefined) return undefined;
  const email = (/<(.*)>$/.exec(text)?.[1] ?? text).replace(/^mailto:/i, "").toLowerCase();
  if (/^[^\s@,;<>"]+@[^\s@,;<>".]+(\.[^\s@,;<>".]+)+$/.test(email)) return email;
  return void table.problem(row, column, `${quote(text)} is not an email address.`);
}

/** Reads a name from one column, or from a first and a last name. */
export function nameReader(
  table: Table,
  whole: number | undefined,
): (row: number) => string | undefined {
  const parts = whole === undefined ? [table.take("firstName"), table.take("lastName")] : [whole];
  table.use(parts);
  return (row) => parts.flatMap((column) => table.text(row, column) ?? []).join(" ") || undefined;
}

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

function detailsReader(
  table: Table,
  members: Directory,
  key: number,
): (row: number) => Partial<Entry> {
  const { side } = members;
  const own = (column: number): boolean => column !== key && !table.headings[column].loose;
  const names = [...table.findAll("name", side), ...table.findAll("name", null)];
  const readName = nameReader(
    table,
    names.find((column) => column === key || own(column)) ?? table.findAll("who", side).find(own),
  );
  const readLocation = locationReader(table);
  if (side === "applicant") {
    const [email] = [...table.findAll("email", side), ...table.findAll("email", null)];
    table.use([email]);
    return (row) => ({
      name: readName(row),
      email: readEmail(table, row, email),
      location: readLocation(row),
    });
  }

  const capacity = table.take("capacity");
  const readNumber = numberReader(table, capacity === undefined ? [] : [capacity]);
  const institution =
    table.take("institution") ??
    table.columns.find((column) => column !== key && table.headings[column].loose);
  const [city, description] = [table.take("city"), table.take("description")];
  table.use([institution]);
  return (row) => ({
    name: readName(row),
    capacity: capacity === undefined ? undefined : readCapacity(table, row, capacity, readNumber),
    institution: table.text(row, institution),
    city: table.text(row, city),
    description: table.text(row, description, 2000),
    location: readLocation(row),
  });
}

function readCapacity(table: Table, row: number, column: number, readNumber: NumberReader): number {
  const seats = readNumber(row, column);
  if (seats === undefined) {
    table.problem(row, column, "The capacity is missing.", "Write 0 for a program with no seats.");
  } else if (
    !Number.isNaN(seats) &&
    !(Number.isInteger(seats) && seats >= 0 && seats <= MAX_CAPACITY)
  ) {
    const range = `a whole number from 0 to ${MAX_CAPACITY.toLocaleString("en")}`;
    table.problem(row, column, `A capacity is ${range}, not ${quote(table.cell(row, column))}.`);
  }
  return seats ?? NaN;
}

function locationReader(table: Table): (row: number) => Location | undefined {
  if (table.find("latitude") === undefined || table.find("longitude") === undefined)
    return () => undefined;
  const columns = [table.take("latitude"), table.take("longitude")];
  return (row) => {
    const cells = columns.map((column) => table.text(row, column));
    if (cells.every((cell) => cell === undefined)) return undefined;
    const [latitude, longitude] = cells.map((cell, axis) => {
      // No coordinate reaches a thousand, so a comma can only be a decimal mark.
      const degrees = Number(cell?.replace(",", ".").replace("−", "-"));
      const [name, limit] = axis === 0 ? ["latitude", 90] : ["longitude", 180];
      if (!(Math.abs(degrees) <= limit)) {
        table.problem(
          row,
          columns[axis],
          `A ${name} is a number from -${limit} to ${limit}, not ${quote(cell ?? "")}.`,
        );
      }
      return degrees;
    });
    return { latitude, longitude };
  };
}
