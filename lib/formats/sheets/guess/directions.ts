import { isNothing, isNumeric, parseOrdinal, shareOf } from "../cells/numbers";
import type { Party } from "../reading";
import { examples } from "../wording";
import { stemOf } from "./series";
import { findMatrix } from "./find-matrix";
import { isCapacityWord, mentions, partyInName, partyOf } from "./headings";
import type { Look } from "./look";

const DIRECTIONS = {
  rows: "Each row is a ranker, then their choices",
  columns: "Each column is a ranker, with their choices below",
  "numbered-columns": "The same, but the first column only numbers the places",
};

export type Direction = keyof typeof DIRECTIONS;

/** Tries each way of reading the table as lists. If the cells fit several, headings decide, or people. */
export function directionOf(look: Look): Direction {
  const { view, context, headings, columns } = look;
  if (view.header < 0 || look.told.size > 0) return "rows";
  if (areSeatsAcross(look)) return "columns";
  if ((context.holds && !context.holds.endsWith("rankings")) || context.names.program.isEmpty)
    return "rows";
  const rows = linesOf(look);
  const across = rows[0].map((_, at) => rows.map((row) => row[at]));
  const [corner, ...top] = rows[0];
  const fitting: Record<Direction, boolean> = {
    rows: areLists(look, rows.slice(1)) && (!isNumeric(corner) || areLists(look, rows)),
    columns: areLists(look, across),
    "numbered-columns": countsPlaces(look) && areLists(look, across.slice(1)),
  };
  // Programs may be called "School" and "Capacity", and their applicants 101 and 102.
  const inner = look.sample(columns.slice(1));
  const areAlike =
    look.shareIn(inner, "applicant") > 0.9 ||
    shareOf(inner, (cell) => across[0].includes(cell) && cell.length > 2) > 0.5;
  const arePrograms = !rows[0].some(isNumeric) && rows[0].every(context.names.program.has);
  if (arePrograms && areAlike && look.share(columns[0], "program") < 0.5) return "columns";
  const fits = (Object.keys(fitting) as Direction[]).filter((direction) => fitting[direction]);
  const { field } = headings[columns[0]];
  const areNumbers =
    shareOf(
      look.sample(columns.slice(1)).flatMap((cell) => look.itemsOf(cell, "program")),
      isNumeric,
    ) > 0.5;
  const isHeaded = field !== undefined && look.has("choice", "list", "capacity");
  const isRanked = field === "rank" || field === "list";
  if (isRanked && countsPlaces(look) && top.every(context.names.program.has) && !look.has("choice"))
    return "numbered-columns";
  const areMembers = (["program", "applicant"] as const).some(
    (party) => look.shareIn(top, party) > 0.5,
  );
  if (fitting["numbered-columns"] && !look.has("choice")) {
    if (isRanked || /\p{L}/u.test(rows[1][0])) return "numbered-columns";
    const stem = stemOf(top[0] ?? "");
    const arePeople = !isSeries(top) || /^\p{L}{1,2}$/u.test(stem) || partyOf(stem);
    if (!areNumbers && (areMembers || (corner === "" && arePeople))) return "numbered-columns";
  }
  if (
    findMatrix(look) &&
    !(fitting.columns && areMembers && look.shareIn([corner], "applicant") > 0)
  )
    return "rows";
  const isRankers =
    fitting.columns &&
    !areNumbers &&
    look.shareIn(rows[0], "program") > 0.5 === look.share(columns[0], "program") > 0.5;
  if (
    fitting.columns &&
    (isRankers || (isHeaded && !areNumbers && look.share(columns[0], "program") > 0.5))
  ) {
    const cause = `Those who rank and those who are ranked have the same names, such as ${examples([rows[1][0]])}. `;
    return ask(look, ["rows", "columns"], cause);
  }
  if (fitting.columns && !areNumbers) return "columns";
  if (isHeaded || (columns.length === 1 && field)) return "rows";
  if (
    areNumbers &&
    isSeries(top) &&
    stemOf(corner) !== stemOf(top[0]) &&
    !fitting["numbered-columns"]
  )
    return "rows";
  if (fits.join() === "rows,numbered-columns" && field && !areMembers) return "rows";
  if (fitting.columns && !field && isSeries(rows[0])) return "columns";
  // Names above numbers that do not count up are rankers.
  if (fits.join() === "rows,columns" && !field && !rows[0].some(isNumeric)) return "columns";
  return fits.length > 1 ? ask(look, fits) : (fits[0] ?? "rows");
}

function ask(look: Look, fits: readonly Direction[], cause = ""): Direction {
  const labels = Object.fromEntries(fits.map((direction) => [direction, DIRECTIONS[direction]]));
  look.ask("lists", `${cause}Which way do the lists in {} run?`, labels);
  return fits[0];
}

/** The header and the first rows. */
export function linesOf({ view, columns }: Look): string[][] {
  const rows = [view.header, ...view.body.subarray(0, 100)];
  return rows.map((row) => columns.slice(0, 200).map((column) => view.grid.cell(row, column)));
}

/** Whether each line is a ranker and then their choices. Numbers prove little, so they must be faultless. */
export function areLists(look: Look, lines: readonly string[][]): boolean {
  const rankers = lines.map(([ranker]) => ranker);
  const lists = lines.map((line) =>
    line.slice(1, line.findLastIndex((cell) => !isNothing(cell)) + 1),
  );
  const items = lists.flat().filter((cell) => !isNothing(cell));
  const areNumbers = shareOf(items, isNumeric) > 0.5;
  const isSound = (ids: string[]): boolean => !ids.includes("") && new Set(ids).size === ids.length;
  if (items.length === 0 || (areNumbers && ![rankers, ...lists].every(isSound))) return false;
  const are = (texts: string[], party: Party): boolean =>
    look.shareIn(texts, party) > (areNumbers ? 0.9 : 0.5);
  const first = lists[0].filter((cell) => !isNothing(cell));
  if (are(items, "program") && (first.length === 0 || look.shareIn(first, "program") > 0))
    return true;
  const areSeated = are(rankers, "program") && look.shareIn([rankers[0]], "program") > 0;
  return (
    areSeated && !are(first, "program") && (!areNumbers || look.shareIn(items, "applicant") > 0.5)
  );
}

/** Whether the first column runs 1, 2, 3 or "1st choice", "2nd choice", under no member's name. */
export function countsPlaces(look: Look): boolean {
  const [first] = look.columns;
  const { text, field } = look.headings[first];
  const places = look.view.sample(first).map(parseOrdinal);
  const isWord = field === "rank" || field === "list";
  const rises = places.every(
    (place, at) => place >= (places[at - 1] ?? 0) && (isWord || place <= at + 1),
  );
  const isMember = look.context.names.program.has(text) || look.context.names.applicant.has(text);
  const reachesEnd = look.view.grid.cell(look.view.body.at(-1) ?? 0, first) !== "";
  return (
    reachesEnd &&
    rises &&
    !(isMember && look.share(first, "program") + look.share(first, "applicant") > 0)
  );
}

function isSeries(texts: readonly string[]): boolean {
  return (
    texts.length > 1 &&
    new Set(texts.map(stemOf)).size === 1 &&
    texts.every((text) => /\p{L}/u.test(text))
  );
}

/** Programs across the top, and one row of seats below, which may have a label. */
export function areSeatsAcross(look: Look): boolean {
  const { view, context, columns, name } = look;
  if (view.body.length !== 1 || columns.length < 2 || context.holds?.endsWith("rankings"))
    return false;
  const [top, seats] = linesOf(look);
  const isLabelled = mentions(seats[0], { test: isCapacityWord }) && !look.has("capacity");
  if (!seats.slice(isLabelled ? 1 : 0).every((cell) => /^\d+$/.test(cell))) return false;
  if (isLabelled) return true;
  const isNamed =
    context.holds === "programs" ||
    (partyInName(name) === "program" && !mentions(name, /^(rank|pref|choice)/));
  const labels = {
    rows: "A row for each program, then its seats",
    columns: "Programs above, and their seats below",
  };
  if (top.every(isNumeric))
    return (
      isNamed &&
      (columns.length > 2 || look.ask("lists", "Which way does {} run?", labels) === "columns")
    );
  const areKnown =
    look.shareIn(top, "program") > 0.5 ||
    context.elsewhere(top.filter((text) => !/^(program|capacity)$/.test(text))) > 0.5;
  const isHeaded =
    look.has("capacity") && look.headings[columns[0]].field !== undefined && columns.length === 2;
  return isNamed && areKnown && !isHeaded && !top.some(isNumeric);
}
