import { otherParty, type Party } from "../reading";
import { examples } from "../wording";
import { CHOICE, mentions } from "./headings";
import { partyColumn } from "./key-column";
import type { Draft, Look } from "./look";
import { chooseSeries, numberIn, positionOf, stemOf } from "./series";

const NO_WISH =
  /^(avoid|current|previous|former|home|last|past|assigned|allocated|matched|result)$/;

/** Where a table with a row for each ranker has the choices: a tier in each column, or lists. */
export function choiceColumns(look: Look, party: Party, key: number): Draft["columns"] {
  const { headings, view, told } = look;
  const other = otherParty(party);
  const free = look.columns.filter((column) => column !== key);
  const holds = (column: number): boolean => look.share(column, other) > 0.5;
  const asLists = (columns: number[]): Draft["columns"] =>
    new Map(columns.map((column) => [column, { role: "list" }]));
  const numbered = look.findAll("choice");
  const listed = look.findAll("list").filter((column) => column !== key);
  const untitled = free.filter(
    (column) => column > key && headings[column].text === "" && !told.has(column),
  );

  if (view.header < 0 || view.frame.turned) {
    // Without headings, all that follows the ranker is a choice, but for a score or a name before them.
    const start = free.find((column) => look.share(column, other) > 0) ?? 0;
    const chosen = free.filter((column) =>
      told.has(column)
        ? [...numbered, ...listed].includes(column)
        : column >= start || view.frame.turned,
    );
    const isOneList = chosen.length === 1 && !view.frame.turned;
    const placeOf = (column: number): number =>
      numberIn(headings[column].text) ?? headings[column].position ?? column;
    return isOneList
      ? asLists(chosen)
      : new Map(
          chosen.map((column) => [
            column,
            { role: told.get(column) ?? "choice", position: placeOf(column) },
          ]),
        );
  }

  const isNamed = numbered.length + listed.length > 0;
  const unknown = free.filter((column) => {
    const { field, text, party: about } = headings[column];
    return text !== "" && !told.has(column) && (!field || (about === other && field !== "email"));
  });
  // Where programs are numbered, any column of small numbers looks like choices.
  const found = unknown.filter(
    (column) => holds(column) && !(look.isNumbers(column) && (isNamed || headings[column].field)),
  );
  const stems = new Set(
    found
      .filter((column) => numberIn(headings[column].text) !== undefined)
      .map((column) => stemOf(headings[column].text)),
  );
  const isKin = (column: number): boolean =>
    numberIn(headings[column].text) !== undefined && stems.has(stemOf(headings[column].text));
  const isStray = (column: number): boolean =>
    (isNamed || stems.size > 0) &&
    ((mentions(headings[column].text, NO_WISH) && !mentions(headings[column].text, CHOICE)) ||
      look.isNumbers(column));
  for (const column of found.filter(
    (each) => !isKin(each) && isStray(each) && !look.isNumbers(each),
  ))
    look.context.findings.warnings.push(
      `${view.grid.source.label}: ${look.title(column)} holds ${other}s, and was left out.`,
    );
  const extra = unknown.filter(
    (column) => isKin(column) || (found.includes(column) && !isStray(column)),
  );
  // "Choice 1 university" and "Choice 1 score" may stand beside the choices.
  const isBeside = (column: number): boolean =>
    !told.has(column) &&
    look.hasCells(column) &&
    look.share(column, other) === 0 &&
    numbered.some((twin) => headings[twin].position === headings[column].position && holds(twin));
  const lists = listed.filter(
    (column) =>
      numbered.length === 0 || told.has(column) || (holds(column) && !look.isNumbers(column)),
  );
  const candidates = [...numbered.filter((column) => !isBeside(column)), ...lists, ...extra];
  if (candidates.length === 0) {
    const named = partyColumn(look, other);
    const isList = named !== undefined && !headings[named].loose && look.context.holds;
    if (isList) candidates.push(named);
    else if (look.context.holds)
      candidates.push(...unknown.filter((column) => column > key && !headings[column].field));
  }

  const chosen = chooseSeries(
    look,
    candidates.toSorted((a, b) => a - b),
  );
  const columns = chosen.flat();
  // A list whose commas were not quoted runs on past its heading.
  const overflow = untitled.filter(
    (column) =>
      column > (columns.at(-1) ?? key) &&
      (columns.length === 1 || (numbered.length === 0 && holds(column))),
  );
  if (columns.length === 1 && positionOf(look, columns[0]) === undefined)
    return asLists([...columns, ...overflow]);
  const isNumbered =
    chosen.length === 1 && columns.every((column) => positionOf(look, column) !== undefined);
  if (
    !isNumbered &&
    new Set(columns.map((column) => headings[column].text)).size > 1 &&
    !look.given("choices")
  ) {
    const titles = examples(
      columns.map((column) => headings[column].text),
      6,
    );
    look.context.findings.warnings.push(
      `${view.grid.source.label}: the choices are read in the order ${titles}.`,
    );
  }
  return new Map(
    [...columns, ...(isNumbered ? [] : overflow)].map((column, at) => [
      column,
      {
        role: told.get(column) ?? "choice",
        position: isNumbered ? positionOf(look, column) : at + 1,
      },
    ]),
  );
}
