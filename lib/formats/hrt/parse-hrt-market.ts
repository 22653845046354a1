import {
  type IndexedMarket,
  type Lists,
  NONE,
  type IndexedSide,
  tierOf,
  NO_RULES,
} from "@/lib/matching/indexed-market";
import { ListsBuilder } from "@/lib/matching/lists-builder";
import { quote } from "@/lib/matching/market-error";
import { countOf } from "@/lib/matching/counts";
import { HrtLines } from "./lines";
import type { ByteSource } from "../scan/source";

/** One side's lines. */
interface Section {
  readonly noun: string;
  readonly firstLine: number;
  readonly count: number;
  readonly ids: readonly string[];
  /** By the code of a word: who has that id, or `NONE`. */
  readonly memberOf: Int32Array;
}

type Warn = (warning: string) => void;

export function parseHrtMarket(
  source: ByteSource,
  warn?: Warn,
  windowSize?: number,
): IndexedMarket {
  const lines = new HrtLines(source, windowSize);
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
  const oneLine = /^(\d+)\s+(\d+)$/.exec(lines.text(0));
  if (!oneLine && lines.text(0) !== "0") {
    lines.fail(
      0,
      `expected "0", or the numbers of applicants and programs, but found ${quote(lines.text(0))}`,
    );
  }
  const readCount = (line: number, what: string): number => {
    if (line >= lines.count) lines.fail(line - 1, `the file ends before the number of ${what}`);
    if (/^\d+$/.test(lines.text(line))) return Number(lines.text(line));
    return lines.fail(line, `expected the number of ${what}, but found ${quote(lines.text(line))}`);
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
  const ids: string[] = [];
  const memberOf = new Int32Array(lines.texts.length).fill(NONE);
  for (let line = firstLine; line < firstLine + count; line++) {
    const code = lines.peekWord(line);
    const id = lines.texts[code];
    if (id === "")
      lines.fail(line, `expected the ${noun}'s id, but found ${quote(lines.text(line))}`);
    if (memberOf[code] !== NONE) {
      const earlier = lines.numberOf(firstLine + memberOf[code]);
      lines.fail(line, `the ${noun} id ${quote(id)} is repeated; line ${earlier} has it too`);
    }
    memberOf[code] = ids.push(id) - 1;
    lines.skipWord(line);
  }
  return { noun, firstLine, count, ids, memberOf };
}

function readSide(lines: HrtLines, own: Section, other: Section): IndexedSide {
  const lists = new ListsBuilder(other.count, lines.tokensIn(own.firstLine, own.count).length);
  for (let ranker = 0; ranker < own.count; ranker++) {
    lines.readList(own.firstLine + ranker, other.memberOf, other.noun, lists);
  }
  return { ids: own.ids, names: [], locations: [], ...lists.finish() };
}

function readCapacity(lines: HrtLines, programs: Section, program: number): number {
  const line = programs.firstLine + program;
  const word = lines.texts[lines.peekWord(line)];
  if (!/^\d{1,15}(\.0*)?$/.test(word)) {
    lines.fail(
      line,
      `the capacity of program ${quote(programs.ids[program])} must be a whole number, 0 or more, but is ${word === "" ? "missing" : quote(word)}`,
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
    const code = lines.peekWord(line);
    const [word, applicant] = [lines.texts[code], applicants.memberOf[code]];
    const mustBeCapacity = lines.lookAhead(
      line,
      () => lines.skipWord(line) || applicant === NONE || lines.tokensIn(line, 1).includes(code),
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
