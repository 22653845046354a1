import { ordinalOf, wordsOf } from "../cells/numbers";
import { otherParty, type Party } from "../reading";
import { columnLetters, examples } from "../wording";
import { CHOICE, mentions } from "./headings";
import { partyColumn } from "./key-column";
import type { Draft, Look } from "./look";

/** How "first", "second" and so on begin in some other languages. */
const ORDINALS = [
  /\b(prim[aeo]|premi|erst|eerst)\p{L}*|一/iu,
  /\b(segund|second[aeo]|deuxi|zweit|tweed)\p{L}*|二/iu,
  /\b(ter[cz]|troisi|dritt|derde)\p{L}*|三/iu,
  /\b([cq]uart[ao]|quatri|vier[td])\p{L}*|四/iu,
  /\b(quint|cinqui|fünft|vijfd)\p{L}*|五/iu,
];
const UNWANTED = /^(least|avoid\w*|not|veto|worst|exclude\w*|unacceptable)$/;
const NO_WISH =
  /^(avoid|current|previous|former|home|last|past|assigned|allocated|matched|result)$/;

/** A heading without its number. */
export function stemOf(text: string): string {
  const words = wordsOf(
    ORDINALS.reduce((rest, ordinal) => rest.replace(ordinal, " "), text).replace(
      /\d+[ªº°]?(\p{Ll}{1,3}(?=\s))?/gu,
      " ",
    ),
  );
  return words.filter((word) => ordinalOf(word) === undefined).join(" ");
}

/** In any language: 2 for "Opción 2", "2. Wunsch", "Q7_2" and "第二志望". */
function numberIn(text: string): number | undefined {
  const digits = text
    .normalize("NFKC")
    .match(/(?<!\d)\d{1,3}(?!\d)/g)
    ?.at(-1);
  return digits
    ? Number(digits)
    : ORDINALS.findIndex((ordinal) => ordinal.test(text)) + 1 || undefined;
}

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
    const positionOf = (column: number): number =>
      numberIn(headings[column].text) ?? headings[column].position ?? column;
    return isOneList
      ? asLists(chosen)
      : new Map(
          chosen.map((column) => [
            column,
            { role: told.get(column) ?? "choice", position: positionOf(column) },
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

function positionOf({ headings }: Look, column: number): number | undefined {
  const { position, field, text } = headings[column];
  return position ?? (field === "list" ? undefined : numberIn(text));
}

/** Sorts the columns into series, each in its own order, and asks which is the ranking. */
function chooseSeries(look: Look, columns: readonly number[]): number[][] {
  const { headings, told } = look;
  const position = (column: number): number | undefined => positionOf(look, column);
  const kindOf = (column: number): string => {
    const { text, field } = headings[column];
    if (mentions(text.replace(/\(.*\)/, ""), UNWANTED)) return `not ${stemOf(text)}`;
    if (position(column) === undefined) return field === "list" ? `list ${text}` : "";
    return headings[column].position ? "choice" : `${/^Q\d+(?=_)/.exec(text)} ${stemOf(text)}`;
  };
  const series: { kind: string; columns: number[] }[] = [];
  for (const column of columns) {
    // The same heading twice running is a tie.
    const clashes = (other: number): boolean =>
      position(column) !== undefined &&
      position(other) === position(column) &&
      headings[column - 1]?.text !== headings[column].text;
    const kind = kindOf(column);
    const fits = series.filter((each) => each.kind === kind && !each.columns.some(clashes));
    const home =
      fits.find(
        (each) => stemOf(headings[each.columns[0]].text) === stemOf(headings[column].text),
      ) ?? fits[0];
    if (home) home.columns.push(column);
    else series.push({ kind, columns: [column] });
  }
  const all = series.map((each) =>
    each.columns.sort((a, b) => (position(a) ?? 0) - (position(b) ?? 0)),
  );
  const sure = all.filter((each) => each.every((column) => told.has(column)));
  const open = all.filter((each) => !sure.includes(each));
  const isMain =
    open.length === 1 && series[all.indexOf(open[0])].kind === "choice" && all[0] === open[0];
  if (all.length < 2 || open.length === 0 || isMain) return all;

  const describe = (each: number[]): string =>
    examples(each.map((column) => headings[column].text));
  const answer = look.ask(
    "choices",
    `{} has ${all.length} series of choice columns. Which choices make the ranking?`,
    {
      ...Object.fromEntries(
        [...open, ...sure.slice(0, 1)]
          .sort((a, b) => a[0] - b[0])
          .map((each) => [
            columnLetters(each[0]),
            `${sure.length > 0 && !sure.includes(each) ? "Also " : "Only "}${describe(each)}`,
          ]),
      ),
      all: "All of them, one series after the other",
    },
  );
  return all.filter(
    (each, at) =>
      answer === "all" ||
      sure.includes(each) ||
      (answer ? columnLetters(each[0]) === answer : at === 0),
  );
}
