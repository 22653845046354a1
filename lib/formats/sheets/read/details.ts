import { lastTies, reserveOrders, unfilledRules } from "@/lib/matching/market";
import { findNamed } from "../cells/traits";
import { MAX_CAPACITY, MAX_TEXT_LENGTH } from "../limits";
import type { Entry, Party } from "../reading";
import { COLUMN_ROLES, type ColumnRole } from "../roles";
import { quote } from "../wording";
import { BLANK, numberReader } from "./read-numbers";
import type { Table } from "./table";

export interface Detail {
  readonly field: keyof Entry;
  readonly column: number;
  /** Undefined where the row does not say. */
  readonly read: (row: number) => unknown;
}

type Reader = (table: Table, column: number) => Detail["read"];

const text: Reader = (table, column) => (row) => table.text(row, column);

/** What a column with each role says of the member in its row. */
const DETAILS: Partial<Record<ColumnRole, [keyof Entry, Reader]>> = {
  "applicant-name": ["name", text],
  "program-name": ["name", text],
  "first-name": ["name", nameReader],
  "last-name": ["name", nameReader],
  email: ["email", (table, column) => (row) => readEmail(table, row, column)],
  capacity: ["capacity", capacityReader],
  "minimum-score": ["minimumScore", optionalNumberReader],
  institution: ["institution", text],
  city: ["city", text],
  description: ["description", (table, column) => (row) => table.text(row, column, 2000)],
  latitude: ["location", locationReader],
  minimum: ["minimum", minimumReader],
  "last-tie": ["lastTie", oneOf(lastTies)],
  "reserve-order": ["reserveOrder", oneOf(reserveOrders)],
  unfilled: ["unfilled", oneOf(unfilledRules)],
};

export function detailsOf(table: Table, party: Party): Detail[] {
  return Object.entries(DETAILS).flatMap(([name, [field, reader]]) => {
    const role = name as ColumnRole;
    if ((COLUMN_ROLES[role].of ?? table.rowParty) !== party) return [];
    if (role === "last-name" && table.find("first-name") !== undefined) return [];
    const column = table.take(role);
    return column === undefined ? [] : [{ field, column, read: reader(table, column) }];
  });
}

/** Joins first and last names, or reads whichever is there. */
export function nameReader(table: Table): (row: number) => string | undefined {
  const [first, last] = [table.take("first-name"), table.take("last-name")];
  return (row) => {
    const [given, family] = [table.text(row, first), table.text(row, last)];
    return (given && family ? `${given} ${family}` : (given ?? family))?.slice(0, MAX_TEXT_LENGTH);
  };
}

function optionalNumberReader(table: Table, column: number): (row: number) => number | undefined {
  const { read } = numberReader(table, [column]);
  return (row) => {
    const value = read(row, column);
    return value === BLANK ? undefined : value;
  };
}

/** For numbers of seats. `noun` starts the message about a cell that is none. */
export function countReader(
  table: Table,
  column: number,
  noun: string,
): (row: number) => number | undefined {
  const read = optionalNumberReader(table, column);
  return (row) => {
    const seats = read(row);
    if (seats !== undefined && (seats % 1 > 0 || seats < 0 || seats > MAX_CAPACITY)) {
      const range = `a whole number from 0 to ${MAX_CAPACITY.toLocaleString("en")}`;
      table.problem(row, column, `${noun} is ${range}, not ${quote(table.cell(row, column))}.`);
    }
    return seats;
  };
}

function capacityReader(table: Table, column: number): Detail["read"] {
  const read = countReader(table, column, "A capacity");
  return (row) => {
    const seats = read(row);
    // With a row for each pair, any one of a program's rows may give it.
    if (seats !== undefined || table.reading.layout === "pairs") return seats;
    table.problem(row, column, "The capacity is missing.", "Write 0 for a program with no seats.");
    return NaN;
  };
}

function minimumReader(table: Table, column: number): Detail["read"] {
  if (table.view.headings[column] !== "minimum")
    table.account.notes.push(`A program closes rather than run below its ${table.title(column)}.`);
  return countReader(table, column, "A minimum size");
}

function oneOf(names: readonly string[]): Reader {
  return (table, column) => (row) => {
    const cell = table.text(row, column);
    const name = cell && findNamed(names, cell.replace(/ all$/i, ""));
    if (cell && !name)
      table.problem(row, column, `This is one of ${names.join(", ")}, not ${quote(cell)}.`);
    return name;
  };
}

function locationReader(table: Table, latitudes: number): Detail["read"] {
  const columns = [latitudes, table.take("longitude")];
  return (row) => {
    const cells = columns.map((column) => table.text(row, column));
    if (cells.every((cell) => cell === undefined)) return undefined;
    const [latitude, longitude] = cells.map((cell, axis) => {
      // No coordinate reaches a thousand, so a comma can only be a decimal mark.
      const degrees = Number(cell?.replace(",", ".").replace("−", "-"));
      const [name, limit] = axis === 0 ? ["latitude", 90] : ["longitude", 180];
      const cause = `A ${name} is a number from -${limit} to ${limit}, not ${quote(cell ?? "")}.`;
      if (!(Math.abs(degrees) <= limit)) table.problem(row, columns[axis], cause);
      return degrees;
    });
    return { latitude, longitude };
  };
}

export function readEmail(table: Table, row: number, column?: number): string | undefined {
  const text = table.text(row, column, 254);
  if (text === undefined) return undefined;
  const email = (/<(.*)>$/.exec(text)?.[1] ?? text).replace(/^mailto:/i, "").toLowerCase();
  if (/^[^\s@,;<>"]+@[^\s@,;<>".]+(\.[^\s@,;<>".]+)+$/.test(email)) return email;
  return void table.problem(row, column, `${quote(text)} is not an email address.`);
}
