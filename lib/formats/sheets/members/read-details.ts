import type { Location } from "@/lib/matching/market";
import { MAX_CAPACITY } from "../limits";
import type { Entry } from "../reading";
import { type NumberReader, numberReader } from "../tables/numbers";
import type { Table } from "../tables/table";
import { quote } from "../wording";
import type { Directory } from "./directory";

export function detailsReader(
  table: Table,
  members: Directory,
  key: number,
): (row: number) => Partial<Entry> {
  const { side } = members;
  const own = (column: number): boolean =>
    column !== key && !table.headings[column].loose && table.hasCells(column);
  const names = [...table.findAll("name", side), ...table.findAll("name", null)];
  const readName = nameReader(
    table,
    names.find((column) => column === key || own(column)) ?? table.findAll("who", side).find(own),
  );
  const readLocation = locationReader(table);
  if (side === "applicant") {
    const email = [...table.findAll("email", side), ...table.findAll("email", null)].find(
      (column) => table.hasCells(column),
    );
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

/** Reads the whole name or, without a column for that, whichever part of it is there. */
export function nameReader(
  table: Table,
  whole: number | undefined,
): (row: number) => string | undefined {
  const column = whole ?? table.take("firstName") ?? table.take("lastName");
  table.use([column]);
  return (row) => table.text(row, column);
}
