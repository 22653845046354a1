import { isNumeric } from "../cells/numbers";
import { PARTIES } from "../reading";
import { examples } from "../wording";
import { stemOf } from "./series";
import { areLists, areSeatsAcross, countsPlaces, directionOf, linesOf } from "./directions";
import { findMatrix } from "./find-matrix";
import { readHeading } from "./headings";
import type { Look } from "./look";

/** Decides what the row that `findHeader` found really is: headings, data, or a row of rankers. */
export function orient(found: Look): Look {
  const look = found.reframed(found.view.frame, { ...found.context, ignoresLetters: true });
  return found.reframed(frameOf(look).view.frame);
}

function frameOf(look: Look): Look {
  const direction = look.given("lists") ?? directionOf(look);
  if (direction !== "rows") return turned(look, direction === "numbered-columns");
  const { view, context } = look;
  const isSimple = view.frame.headerRows.length === 1 && view.frame.firstRow === view.header + 2;
  if (!isSimple || look.given("header") || look.told.size > 0) return look;
  const above = view.grid
    .top(view.header)
    .filter((row) => row < view.header)
    .map((row) => ({ number: row + 1, cells: view.grid.row(row).filter(Boolean) }))
    .filter(({ cells }) => !cells[0].endsWith(":"));
  const isKnown = (text: string): boolean => !isNumeric(text) && isMember(look, text);
  if (!isData(look)) {
    const isUnworded = look.headings.filter(({ field }) => field).length < 2;
    const skipped = above.find(
      ({ cells }) =>
        cells.length > 1 &&
        (cells.some(isKnown) || (isUnworded && cells.slice(1).every(context.names.program.has))),
    );
    if (skipped) askAboutRow(look, skipped.number, "A title: leave it out", view.header + 1);
    return look;
  }
  // In lists without a header, short first rows look like titles above the first long one.
  const start = above.find(
    ({ cells }) => cells.some(isKnown) || cells.slice(1).some(context.names.program.has),
  );
  const firstRow = start?.number ?? view.header + 1;
  const lone = above.find(({ number, cells }) => number === firstRow - 1 && cells.length === 1);
  const lengths = view.sample(look.columns[0]).map((text) => text.split(" ").length);
  if (
    lone &&
    !readHeading(lone.cells[0]).field &&
    lengths.includes(lone.cells[0].split(" ").length)
  )
    askAboutRow(look, lone.number, "A title or a heading: leave it out");
  return look.reframed({ headerRows: [], firstRow });
}

function isMember({ context }: Look, text: string): boolean {
  return PARTIES.some((party) => context.names[party].has(text));
}

function askAboutRow(look: Look, row: number, label: string, header = row): void {
  const cells = look.view.grid.row(row - 1).filter(Boolean);
  const prompt = `What is row ${row} of {}, which has ${examples(cells)}?`;
  look.ask("header", prompt, { [header]: label, none: "Data: the table has no header" });
}

export function turned(look: Look, isNumbered = false): Look {
  const { view, columns } = look;
  const firstRow = view.header < 0 ? view.frame.firstRow : view.header + 1;
  const headed = look.reframed({ headerRows: [firstRow], firstRow: firstRow + 1 });
  const { text, field } = headed.headings[columns[0]];
  const isList = !field && PARTIES.some((party) => headed.share(columns[0], party) === 1);
  const isLabelled = areSeatsAcross(headed)
    ? !headed.isNumbers(columns[0])
    : isNumbered ||
      text === "" ||
      (countsPlaces(headed) &&
        (field === "rank" ||
          field === "list" ||
          (!isList && headed.share(columns[0], "program") < 1)));
  const labelColumn = isLabelled ? columns[0] + 1 : undefined;
  return look.reframed({ headerRows: [], firstRow, turned: true, labelColumn });
}

/** A row of known ids above more of them is data, and so is a row of numbers above numbers. */
function isData(look: Look): boolean {
  const { columns, headings, context, view } = look;
  const headed = columns.filter((column) => headings[column].text !== "");
  const top = headed.map((column) => headings[column].text);
  const { text: corner, field } = headings[columns[0]];
  if (corner === "") return false;
  const isDoubtful = (): false => (askAboutRow(look, view.header + 1, "Headings"), false);
  // The programs in their own order may head a matrix, and 1, 2, 3 may number the choices.
  const areNumbers =
    top.length > 2 && top.length === columns.length && top.slice(1).every(isNumeric);
  const places = top.slice(1).map((text) => context.names.program.placeOf(text) ?? NaN);
  const rises = (numbers: number[]): boolean =>
    numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
  const isOrdered =
    areNumbers &&
    (places.every((place, at) => place === at) ||
      top.slice(1).every((text, at) => text === `${at + 1}`));
  if (findMatrix(look))
    return (
      areNumbers &&
      !rises(places) &&
      !rises(top.slice(1).map(Number)) &&
      areLists(look, linesOf(look)) &&
      isDoubtful()
    );
  const isWord = (column: number): boolean =>
    (headings[column].position !== undefined || !isNumeric(headings[column].text)) &&
    PARTIES.every((party) => look.shareIn([headings[column].text], party) === 0);
  // A word above numbers is a heading, unless it is the one name among numbered people.
  const words = headed.filter(
    (column) => look.isNumbers(column) && (isWord(column) || headings[column].field === "capacity"),
  );
  if (words.some((column) => headings[column].field || column !== columns[0])) return false;

  for (const party of PARTIES.toReversed()) {
    const lists = headed.filter((column) =>
      view.body.length > 0 ? look.share(column, party) > 0.5 : !isWord(column),
    );
    const share = look.shareIn(
      lists.map((column) => headings[column].text),
      party,
    );
    if (lists.length === 0 || (share === 0 && context.holds === "programs")) continue;
    // "City, 4" may be a program and its seats.
    const figures = headed.filter(
      (column) => look.isNumbers(column) && /^\d+$/.test(headings[column].text),
    );
    if (share === 0 && figures.length === 1) return isDoubtful();
    // A first row of misspelt choices is no header.
    const isMisspelt = (column: number): boolean =>
      context.names.program.isNear(headings[column].text);
    if (
      share === 0 &&
      !field &&
      party === "program" &&
      (context.names.applicant.has(corner) || lists.every(isMisspelt))
    )
      return isDoubtful();
    if (
      share === 0 ||
      (field && headed.some((column) => headings[column].position && isWord(column)))
    )
      return false;
    if (
      isNumeric(corner) ||
      (isMember(look, corner) && !headed.every((column) => headings[column].field))
    )
      return true;
    const isLike = view
      .sample(columns[0])
      .some((cell) => /\d/.test(cell) && stemOf(cell) === stemOf(corner));
    if (isOrdered && !isLike && view.grid.top(1)[0] === view.header)
      return /^(who|id|name|email)$/.test(field ?? "") ? false : isDoubtful();
    const areHeadings = headed.every((column) => headings[column].field);
    if (areHeadings && (look.has("list") || !areLists(look, linesOf(look)))) return false;
    return share <= 0.5 || areHeadings ? isDoubtful() : true;
  }
  if (field && top.length > 2 && top.slice(1).every((text, at) => text === `${at + 1}`))
    return false;
  const isNumber = (column: number): boolean =>
    /^[\d.,+-]+$/.test(headings[column].text) && (view.body.length === 0 || look.isNumbers(column));
  if (headed.some(isNumber) || top.some((text) => /^\S+@\S+$/.test(text))) return true;
  return (
    !field &&
    top.length === 1 &&
    context.elsewhere([corner]) > 0 &&
    context.elsewhere(view.sample(columns[0])) > 0.5
  );
}
