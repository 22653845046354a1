import {
  type IndexedMarket,
  type Lists,
  NONE,
  type IndexedSide,
  tierOf,
  NO_RULES,
} from "@/lib/matching/indexed-market";
import { countFrom, numberedSide } from "@/lib/matching/numbered-side";
import { ListsBuilder } from "@/lib/matching/lists-builder";
import { quote } from "@/lib/matching/market-error";
import { countOf } from "@/lib/matching/counts";
import { HrtLines } from "./lines";
import { readNumberedLists, skipNumbering } from "./numbered";
import { IdTable } from "../id-table";

/** One side's lines. */
type Section = {
  readonly noun: string;
  readonly firstLine: number;
  readonly count: number;
} & (
  | { readonly firstNumber: number; readonly table?: undefined }
  | { readonly ids: readonly string[]; readonly table: IdTable }
);

const PLAIN_NUMBER = /^(0|[1-9]\d{0,7})$/;

type Warn = (warning: string) => void;

export function parseHrtMarket(bytes: Uint8Array, warn?: Warn): IndexedMarket {
  const lines = new HrtLines(bytes);
  const { headerLines, applicantCount, programCount } = readHeader(lines);
  const applicants = readIds(lines, "applicant", headerLines, applicantCount);
  const programs = readIds(lines, "program", headerLines + applicantCount, programCount);

  const applicantSide = readSide(lines, applicants, programs);
  const capacity = new Float64Array(programCount).fill(1);
  if (hasCapacities(lines, applicants, programs, applicantSide, warn)) {
    for (let program = 0; program < programCount; program++) {
      capacity[program] = readCapacity(lines, programs, program);
    }
  }
  const programSide = readSide(lines, programs, applicants);
  return {
    applicants: applicantSide,
    programs: programSide,
    capacity,
    ...NO_RULES,
  };
}

function readHeader(
  lines: HrtLines,
): Record<"headerLines" | "applicantCount" | "programCount", number> {
  const oneLine = /^(\d+)\s+(\d+)$/.exec(lines.rest(0));
  if (!oneLine && lines.rest(0) !== "0") {
    lines.fail(
      0,
      `expected "0", or the numbers of applicants and programs, but found ${quote(lines.rest(0))}`,
    );
  }
  const readCount = (line: number, what: string): number => {
    if (line >= lines.count) lines.fail(line - 1, `the file ends before the number of ${what}`);
    if (/^\d+$/.test(lines.rest(line))) return Number(lines.rest(line));
    return lines.fail(line, `expected the number of ${what}, but found ${quote(lines.rest(line))}`);
  };
  const headerLines = oneLine ? 1 : 3;
  const applicantCount = oneLine ? Number(oneLine[1]) : readCount(1, "applicants");
  const programCount = oneLine ? Number(oneLine[2]) : readCount(2, "programs");
  if (lines.count - headerLines !== applicantCount + programCount) {
    lines.fail(
      headerLines - 1,
      `the header announces ${countOf(applicantCount, "applicant")} and ${countOf(programCount, "program")}, one to a line, but the file goes on for ${countOf(lines.count - headerLines, "line")}`,
    );
  }
  return { headerLines, applicantCount, programCount };
}

function readIds(lines: HrtLines, noun: string, firstLine: number, count: number): Section {
  const firstId = count > 0 ? lines.peekWord(firstLine) : "";
  if (PLAIN_NUMBER.test(firstId) && skipNumbering(lines.spans(firstLine, count), Number(firstId))) {
    return { noun, firstLine, count, firstNumber: Number(firstId) };
  }
  const ids: string[] = [];
  for (let line = firstLine; line < firstLine + count; line++) {
    const id = lines.peekWord(line);
    if (id === "")
      lines.fail(line, `expected the ${noun}'s id, but found ${quote(lines.rest(line))}`);
    ids.push(id);
    lines.skipWord(line);
  }
  const table = new IdTable(ids);
  if (table.firstRepeat !== NONE) {
    const id = ids[table.firstRepeat];
    const earlier = lines.numberOf(firstLine + ids.indexOf(id));
    lines.fail(
      firstLine + table.firstRepeat,
      `the ${noun} id ${quote(id)} is repeated; line ${earlier} has it too`,
    );
  }
  return { noun, firstLine, count, ids, table };
}

function idsOf(section: Section): readonly string[] {
  return section.table ? section.ids : countFrom(section.firstNumber, section.count);
}

function indexIn(section: Section, id: string): number {
  if (section.table) {
    const bytes = new TextEncoder().encode(id);
    return section.table.find(bytes, 0, bytes.length);
  }
  const index = PLAIN_NUMBER.test(id) ? Number(id) - section.firstNumber : NONE;
  return index >= 0 && index < section.count ? index : NONE;
}

function readSide(lines: HrtLines, own: Section, other: Section): IndexedSide {
  const spans = lines.spans(own.firstLine, own.count);
  const lists =
    (!other.table && readNumberedLists(spans, other.firstNumber, other.count)) ||
    readLists(lines, own, other);
  if (!own.table) return numberedSide(lists, own.firstNumber);
  return { ids: own.ids, names: [], locations: [], ...lists };
}

function readLists(lines: HrtLines, own: Section, other: Section): Lists {
  const table = other.table ?? new IdTable(idsOf(other));
  // In a large file a rank takes four bytes or more.
  const lists = new ListsBuilder(other.count, lines.bytesIn(own.firstLine, own.count) >> 2);
  for (let ranker = 0; ranker < own.count; ranker++) {
    lines.readList(own.firstLine + ranker, table, other.noun, lists);
  }
  return lists.finish();
}

function readCapacity(lines: HrtLines, programs: Section, program: number): number {
  const line = programs.firstLine + program;
  const word = lines.peekWord(line);
  if (!/^\d{1,15}(\.0*)?$/.test(word)) {
    lines.fail(
      line,
      `the capacity of program ${quote(idsOf(programs)[program])} must be a whole number, 0 or more, but is ${word === "" ? "missing" : quote(word)}`,
    );
  }
  lines.skipWord(line);
  return Number(word);
}

/** How many program lines decide whether a file has capacities. */
export const LINES_EXAMINED = 100;

/**
 * Nothing marks a one-to-one file, so the word after each program's id is examined. It must be a
 * capacity if a colon follows it, if no applicant has that id, or if the list has it again; it
 * cannot be one unless it is a number. Otherwise, an applicant who ranks the program is a hint.
 */
function hasCapacities(
  lines: HrtLines,
  applicants: Section,
  programs: Section,
  applicantLists: Lists,
  warn?: Warn,
): boolean {
  let [proofsFor, proofsAgainst, hintsAgainst, program] = [0, 0, 0, 0];
  for (; program < Math.min(programs.count, LINES_EXAMINED); program++) {
    const line = programs.firstLine + program;
    const word = lines.peekWord(line);
    const applicant = indexIn(applicants, word);
    const mustBeCapacity = lines.lookAhead(
      line,
      () =>
        lines.skipWord(line) ||
        applicant === NONE ||
        lines
          .rest(line)
          .split(/[\s()]/)
          .includes(word),
    );
    if (word !== "" && mustBeCapacity) proofsFor++;
    else if (!/^\d+$/.test(word)) proofsAgainst++;
    else if (tierOf(applicantLists, applicant, program) !== NONE) hintsAgainst++;
  }
  if (proofsAgainst > proofsFor) return false;
  const looksOneToOne = 2 * hintsAgainst > program;
  if (proofsFor === 0 && looksOneToOne) {
    warn?.(
      `Read as a one-to-one market. If the number after each program's id is its capacity, put a colon after it.`,
    );
    return false;
  }
  if (proofsFor === 0 ? hintsAgainst > 0 : looksOneToOne) {
    warn?.(
      `The number after each program's id was read as its capacity. If it is the first choice, put it in parentheses.`,
    );
  }
  return true;
}
