import { reserveOrders, unfilledRules } from "@/lib/matching/market";
import type { Answers, Share } from "./reading";
import { COLUMN_ROLES, TABLE_ROLES } from "./roles";

interface Flag {
  readonly about: string;
  /** Its argument names a file, a sheet, a column or a trait before the answer. */
  readonly perSheet?: boolean;
  readonly argument?: string;
  readonly pattern?: RegExp;
  readonly values?: readonly string[];
}

/** Every question the reader can ask, by the name of the flag that answers it. */
export const READING_FLAGS: Record<string, Flag> = {
  "applicant-values": {
    about:
      "whether applicants' numbers are ranks (lowest is best) or scores (highest is best), or name programs in order",
    values: ["rank", "score", "order"],
  },
  "program-values": { about: "the same for programs' numbers", values: ["rank", "score", "order"] },
  "applicant-zero": {
    about: "what 0 means among applicants' numbers",
    values: ["unacceptable", "number"],
  },
  "program-zero": { about: "the same for programs' numbers", values: ["unacceptable", "number"] },
  "unranked-programs": {
    about: "whether programs without a list take all their applicants as tied",
    values: ["tied", "empty"],
  },
  decimal: { about: "the decimal mark, where 1,250 could be either", values: ["point", "comma"] },
  sheet: {
    about: "what a file or sheet holds",
    perSheet: true,
    values: Object.keys(TABLE_ROLES),
  },
  column: {
    about: "what a column holds, by its heading or letter",
    perSheet: true,
    argument: "[file:]heading=role",
    values: Object.keys(COLUMN_ROLES),
  },
  header: {
    about: "the row with the headings, or none",
    perSheet: true,
    argument: "name=row",
    pattern: /^([1-9]\d{0,5}|none)$/,
  },
  choices: {
    about: "the letter at which the series of choice columns starts, or all",
    perSheet: true,
    argument: "name=letter",
    pattern: /^([A-Z]{1,3}|all)$/,
  },
  separator: {
    about: "what separates the cells of a text file",
    perSheet: true,
    values: ["commas", "semicolons", "tabs", "bars", "spaces"],
  },
  lists: {
    about: "whether each member has a row or a column",
    perSheet: true,
    values: ["rows", "columns", "numbered-columns"],
  },
  remarks: {
    about: "what to do with rows that look like totals or remarks",
    perSheet: true,
    values: ["ignore", "read"],
  },
  repeats: {
    about: "which row counts when someone answered a form more than once",
    values: ["latest", "last", "first", "refuse"],
  },
  twice: {
    about: "whether someone ranked twice in one list keeps the better place",
    values: ["best", "refuse"],
  },
  rows: {
    about: "who is down the side of a matrix",
    perSheet: true,
    values: ["applicants", "programs"],
  },
  reserve: {
    about: "seats of every program for a trait, as a number or as in rural=15%",
    perSheet: true,
    argument: "trait=seats",
    pattern: /^(\d{1,7}|(100|\d{1,2}(\.\d{1,4})?)%)$/,
  },
  "reserve-order": { about: "which seats are filled first", values: reserveOrders },
  unfilled: { about: "reserved seats that are left (default: open)", values: unfilledRules },
  "reserved-for": {
    about: "the trait that a column of reserved seats is for",
    perSheet: true,
    argument: "heading=trait",
  },
  encoding: { about: "of files that are not Unicode (default: windows-1252)", argument: "name" },
};

/** What `--reserve` gives each trait. */
export function reservesAmong(answers: Answers): [trait: string, share: Share][] {
  return Object.entries(answers).flatMap(([key, value = ""]): [string, Share][] => {
    if (!key.startsWith("reserve:") || !READING_FLAGS.reserve.pattern?.test(value)) return [];
    const amount = parseFloat(value);
    const share = value.endsWith("%") ? { percent: amount } : { seats: amount };
    return [[key.slice("reserve:".length), share]];
  });
}

/** The flag and value that give `value` as the answer to the question with this key. */
export function flagFor(key: string, value: string): string {
  const [flag, ...sheet] = key.split(":");
  const argument = sheet.length > 0 ? `${sheet.join(":")}=${value}` : value;
  const plain = /^[\w.:=/%-]+$/.test(argument);
  return `--${flag} ${plain ? argument : `'${argument.replaceAll("'", `'\\''`)}'`}`;
}
