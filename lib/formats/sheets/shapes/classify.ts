import { keyColumn, sideColumn, valueColumns } from "../tables/columns";
import type { Directory } from "../members/directory";
import { bracketed, sideOf, wordsOf } from "../tables/headings";
import { isNumeric, parseOrdinal } from "../tables/numbers";
import { otherSide, type Side } from "../reading";
import { splitList, splitTie } from "../tables/split-list";
import type { Table } from "../tables/table";

export type Directories = Readonly<Record<Side, Directory>>;

/** How a table lays out rankings. */
export type Layout =
  /** One row for each rank: ranker, choice, number. */
  | "pairs"
  /** One row for each ranker, with choice columns or the whole list in a cell. */
  | "rows"
  /** The same without a header. */
  | "bare-rows"
  /** One column for each ranker. */
  | "columns"
  | "matrix";

export type Shape =
  | { kind: "ignore" | "staff" | "couples" | "exam-scores" }
  | { kind: "roster"; side: Side }
  | { kind: "rankings"; side: Side; layout: Layout };

const SIDES: readonly Side[] = ["applicant", "program"];

/** The side that a file's name is about: "student_preference", or "ranked by programs". */
function sideInName(name: string): Side | undefined {
  const words = wordsOf(name.replace(/^.*, sheet /, ""));
  return words
    .slice(words.indexOf("by") + 1)
    .map(sideOf)
    .find(Boolean);
}

function mentions(table: Table, pattern: RegExp): boolean {
  return wordsOf(table.name).some((word) => pattern.test(word));
}

/** Columns whose headings are not words we know, and so may be ids. */
export function idColumns(table: Table, members: Directory): number[] {
  const isMember = (column: number): boolean =>
    members.find(headingId(table.headings[column].text, members)) !== undefined;
  const columns = table.columns.slice(1).filter((column) => {
    const { field, text } = table.headings[column];
    return text !== "" && (!field || isMember(column));
  });
  if (!table.sample(columns.filter(isMember)).some(isNumeric)) return columns;
  // Beside a matrix, a column of remarks is not one more member.
  return columns.filter((column) => {
    const cells = isMember(column) ? [] : table.sample([column]);
    return cells.length === 0 || cells.some(isNumeric);
  });
}

export function headingId(text: string, members: Directory): string {
  return members.find(text) === undefined ? (bracketed(text) ?? text) : text;
}

/**
 * What a table holds, judged by its header, its name and the ids met so far. Until `final`, a
 * doubtful table is left for when more ids are known; after that, the doubt becomes a question.
 */
export function classify(
  table: Table,
  directories: Directories,
  others: readonly Table[],
  final: boolean,
): Shape | undefined {
  const told = table.findings.given(`sheet:${table.name}`);
  const isNotes = /^(read ?me|instructions?|notes?|help|about|licen[cs]e)(\.\w+)?$/i.test(
    table.name,
  );
  if (table.header < 0 || (isNotes && !told)) return { kind: "ignore" };
  const shape = told ? undefined : recognise(table, directories, others, final);
  return shape ?? (final || told ? askWhatItHolds(table, directories, final) : undefined);
}

function recognise(
  table: Table,
  directories: Directories,
  others: readonly Table[],
  final: boolean,
): Shape | undefined {
  const has = (field: Parameters<Table["find"]>[0]): boolean => table.find(field) !== undefined;
  if (has("partner") && has("partnerProgram")) return { kind: "couples" };
  if (has("email") && !has("capacity") && sideColumn(table, "applicant") === undefined) {
    const isStaff = has("role") || mentions(table, /^(staff|contacts?|directors?|coordinators?)$/);
    if (isStaff && sideInName(table.name) !== "applicant") return { kind: "staff" };
  }

  const layout = layoutOf(table, directories, final);
  if (layout === "later") return undefined;
  if (layout) {
    const side = rankingSide(table, layout, directories, others);
    return side && { kind: "rankings", side, layout };
  }
  if (has("capacity")) return { kind: "roster", side: "program" };

  const named = SIDES.filter((side) => {
    const column = sideColumn(table, side);
    return column !== undefined && !table.headings[column].loose;
  });
  const side = named.length === 1 ? named[0] : sideInName(table.name);
  const scores = valueColumns(table).length > 0;
  if (
    scores &&
    side !== "program" &&
    named.length < 2 &&
    keyColumn(table, "applicant") !== undefined
  ) {
    return { kind: "exam-scores" };
  }
  // Anything that may be a ranking in an unknown form must not pass for a plain list of names.
  const unknown = table.columns.filter((column) => !table.headings[column].field);
  const hidesRanks =
    scores ||
    mentions(table, /^(rank(s|ings?)?|pref(s|erences?)?|choices?|scores?)$/) ||
    (side &&
      unknown.some((column) => directories[otherSide(side)].share(table.sample([column])) > 0.5));
  if (!side || named.length === 2 || hidesRanks || keyColumn(table, side) === undefined)
    return undefined;
  return side === "program" || directories.program.size > 0 || final
    ? { kind: "roster", side }
    : undefined;
}

/** "later" means that only the ids of other tables can tell. */
function layoutOf(
  table: Table,
  directories: Directories,
  final: boolean,
): Layout | "later" | undefined {
  const { applicant, program } = directories;
  const [first, ...rest] = table.columns;
  const corner = table.headings[first];
  const headingTexts = rest.map((column) => table.headings[column].text).filter(Boolean);
  const headedByIds = SIDES.some((side) => {
    const members = directories[side];
    return members.share(headingTexts.map((text) => headingId(text, members))) > 0.5;
  });

  if (!headedByIds) {
    if (table.find("choice") !== undefined) return "rows";
    if (namesBothSides(table, program)) {
      const [value] = valueColumns(table);
      if (value !== undefined) return "pairs";
      return table.sample(table.columns).some((cell) => holdsList(cell, directories))
        ? "rows"
        : undefined;
    }
    if (table.find("list") !== undefined) return "rows";
  }

  const cells = table.sample(idColumns(table, program));
  const numeric = cells.filter(isNumeric).length >= cells.length * 0.8;
  const isLabel = corner.text === "" || corner.field !== undefined || /[\\/]/.test(corner.text);
  const cornerIsId = SIDES.some((side) => directories[side].find(corner.text) !== undefined);
  const positions = table.sample([first]).map(parseOrdinal);
  const countsDown = positions.every((position, at) => position >= (positions[at - 1] ?? 0));
  if (!cornerIsId && countsDown && (corner.field === "rank" || corner.field === "list"))
    return "columns";
  if (!cornerIsId && corner.text === "" && countsDown && !numeric) return "columns";

  if (isLabel && !cornerIsId) {
    const gridded = table.headings.filter(
      ({ text }) => program.find(bracketed(text) ?? "") !== undefined,
    );
    const inHeader = idColumns(table, program).length;
    const allIds = inHeader >= 2 && inHeader === rest.length;
    if (numeric && (headedByIds || gridded.length > 1)) return "matrix";
    if (numeric && inHeader >= 2 && headsMembers(table, directories)) return "matrix";
    if (numeric && allIds && cells.length > 0) return final ? "matrix" : "later";
    // "applicant" above the ids, then choices under no heading or headings of their own.
    const choices = table.sample(rest.filter((column) => !table.headings[column].field));
    const lists = choices.filter((cell) => holdsList(cell, directories, 1));
    return !numeric && lists.length > choices.length / 2 && table.find("capacity") === undefined
      ? "rows"
      : undefined;
  }
  if (program.size === 0 && !final) return "later";

  const whole = [corner.text, ...headingTexts];
  const down = table.sample([first]);
  const across = table.sample(rest);
  const share = (texts: string[]): number =>
    program.share(texts.flatMap((text) => splitTie(text, (id) => program.find(id) !== undefined)));
  if (numeric && share(whole) < 1 && share(headingTexts) === 1 && share(across) < 1)
    return "matrix";
  if (share(down) < 0.5 && share(across) > 0.5 && share(headingTexts) > 0.5) return "bare-rows";
  if (
    share(down) > 0.5 &&
    share(across) < 0.5 &&
    share(headingTexts) < 0.5 &&
    share([corner.text]) === 1
  )
    return "bare-rows";
  if (share(whole) > 0.5 || share([...down, ...across]) > 0.5) return "columns";
  return applicant.share(whole) > 0.5 ? "columns" : undefined;
}

/** A list of members with a column of numbers for each member of the other side. */
function headsMembers(table: Table, directories: Directories): boolean {
  return SIDES.some((side) => {
    const members = directories[side];
    return (
      members.share(idColumns(table, members).map((column) => table.headings[column].text)) > 0.5
    );
  });
}

function holdsList(cell: string, directories: Directories, atLeast = 2): boolean {
  return SIDES.some((side) => {
    const members = directories[side];
    const items = splitList(cell, (text) => members.find(text) !== undefined)?.flat() ?? [];
    return items.length >= atLeast && members.share(items) > 0.5;
  });
}

function namesBothSides(table: Table, programs: Directory): boolean {
  const column = sideColumn(table, "program");
  if (column === undefined || sideColumn(table, "applicant") === undefined) return false;
  // A "school" column in a list of applicants says where they come from.
  if (!table.headings[column].loose) return true;
  return table.find("rank") !== undefined || programs.share(table.sample([column])) > 0.5;
}

/** Whose rankings these are, if the table leaves no doubt. */
function rankingSide(
  table: Table,
  layout: Layout,
  directories: Directories,
  others: readonly Table[],
): Side | undefined {
  const named = sideInName(table.name);
  const { program } = directories;
  const byIds = (rankers: string[]): Side | undefined => {
    if (program.size === 0) return named;
    if (program.share(rankers) < 0.5) return "applicant";
    // Both sides may be numbered from 1.
    return program.share(table.sample(table.columns.slice(1))) < 0.5 ? "program" : named;
  };
  if (layout === "columns") return byIds(table.headings.map(({ text }) => text).filter(Boolean));
  if (layout === "bare-rows") return byIds(table.sample(table.columns.slice(0, 1)));

  const leading = table.headings.find(
    ({ side, field }) => side && /^(who|id|name|email)$/.test(field ?? ""),
  );
  if (layout === "rows") {
    if (table.find("capacity") !== undefined) return "program";
    if (leading && !leading.loose) return leading.side;
    return byIds(table.sample([keyColumn(table, "program") ?? table.columns[0]]));
  }

  // "project_preferences" may be the projects' own, or the students' preferences for projects.
  const rowsAre = layout === "pairs" ? leading?.side : matrixRows(table, directories);
  if (!named) return layout === "pairs" && table.find("rank") !== undefined ? rowsAre : undefined;
  const hasCounterpart = others.some(
    (other) =>
      sideInName(other.name) === otherSide(named) &&
      mentions(other, /^(rank|pref|choice|score|rating)/),
  );
  return named === rowsAre || hasCounterpart || /^\w+-rankings\b/.test(table.name)
    ? named
    : undefined;
}

/** Who is down the side of a matrix, by its ids or else by its corner: "Student \ Project". */
export function matrixRows(table: Table, directories: Directories): Side | undefined {
  const { program } = directories;
  const [first] = table.columns;
  const across = program.share(
    idColumns(table, program).map((c) => headingId(table.headings[c].text, program)),
  );
  const down = program.share(table.sample([first]));
  if (across > 0.5 !== down > 0.5 && Math.abs(across - down) > 0.5)
    return across > down ? "applicant" : "program";
  return wordsOf(table.headings[first].text).map(sideOf).find(Boolean);
}

function askWhatItHolds(table: Table, directories: Directories, final: boolean): Shape | undefined {
  const { file } = table.account;
  const told = table.findings.given(`sheet:${table.name}`);
  const layout = layoutOf(table, directories, final);
  if (!final && told?.endsWith("rankings") && (layout === "later" || !layout)) return undefined;
  const rankings = {
    "applicant-rankings": "Applicants' rankings of programs",
    "program-rankings": "Programs' rankings of applicants",
  };
  const lists = {
    programs: "A list of programs",
    applicants: "A list of applicants",
    "exam-scores": "One score for each applicant, used by every program",
  };
  const isRanking = layout && (!told || told in rankings || told === "ignore");
  const headings = table.columns.slice(0, 6).map((column) => table.title(column));
  const answer = table.findings.ask(
    `sheet:${table.name}`,
    isRanking
      ? `Whose rankings are in ${file}?`
      : `What is in ${file}? Its header begins ${headings.join(", ")}.`,
    { ...rankings, ...(isRanking ? {} : lists), ignore: "Something else: leave it out" },
  );
  if (answer === undefined) return undefined;
  if (answer === "ignore" || answer === "exam-scores") return { kind: answer };
  const side = answer.startsWith("applicant") ? "applicant" : "program";
  if (!answer.endsWith("rankings")) return { kind: "roster", side };
  const fallback = namesBothSides(table, directories.program) ? "pairs" : "rows";
  return { kind: "rankings", side, layout: layout && layout !== "later" ? layout : fallback };
}
