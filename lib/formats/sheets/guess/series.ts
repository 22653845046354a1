import { ordinalOf, wordsOf } from "../cells/numbers";
import { columnLetters, examples } from "../wording";
import { mentions } from "./headings";
import type { Look } from "./look";

/** How "first", "second" and so on begin in some other languages. */
const ORDINALS = [
  /\b(prim[aeo]|premi|erst|eerst)\p{L}*|一/iu,
  /\b(segund|second[aeo]|deuxi|zweit|tweed)\p{L}*|二/iu,
  /\b(ter[cz]|troisi|dritt|derde)\p{L}*|三/iu,
  /\b([cq]uart[ao]|quatri|vier[td])\p{L}*|四/iu,
  /\b(quint|cinqui|fünft|vijfd)\p{L}*|五/iu,
];
const UNWANTED = /^(least|avoid\w*|not|veto|worst|exclude\w*|unacceptable)$/;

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
export function numberIn(text: string): number | undefined {
  const digits = text
    .normalize("NFKC")
    .match(/(?<!\d)\d{1,3}(?!\d)/g)
    ?.at(-1);
  return digits
    ? Number(digits)
    : ORDINALS.findIndex((ordinal) => ordinal.test(text)) + 1 || undefined;
}

export function positionOf({ headings }: Look, column: number): number | undefined {
  const { position, field, text } = headings[column];
  return position ?? (field === "list" ? undefined : numberIn(text));
}

/** Sorts the columns into series, each in its own order, and asks which is the ranking. */
export function chooseSeries(look: Look, columns: readonly number[]): number[][] {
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
