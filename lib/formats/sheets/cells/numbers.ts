export type Mark = "point" | "comma";

const NOTHING = /^(n\.?\/?a\.?|#n\/a|nan|null|none|nil|\\n|[-–—.]|--|unranked|not ranked)$/i;
const PLAIN: Record<Mark, RegExp> = { point: /^\d{1,15}(\.\d+)?$/, comma: /^\d{1,15}(,\d+)?$/ };
const SHAPES: Record<Mark, RegExp> = {
  point: /^[+-]?(\d+|[1-9]\d{0,2}(,\d{3})+(?!e)|(?=\.\d))(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d+|[1-9]\d{0,2}(\.\d{3})+(?!e)|(?=,\d))(,\d*)?(e[+-]?\d+)?$/i,
};
const ORDINALS =
  "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth".split(
    " ",
  );

/** Whether a cell says that it has no value. */
export function isNothing(cell: string): boolean {
  return cell === "" || NOTHING.test(cell);
}

export function wordsOf(text: string): string[] {
  const spaced = text
    .slice(0, 300)
    .normalize("NFKC")
    .replace(/(\p{Ll})(?=\p{Lu})|(\p{L})(?=\d)/gu, "$& ");
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** 2 for "2", "2nd" and "second". */
export function ordinalOf(word: string): number | undefined {
  const digits = /^(\d+)(st|nd|rd|th)?$/.exec(word);
  return digits ? Number(digits[1]) : ORDINALS.indexOf(word) + 1 || undefined;
}

/** "2nd", "Second choice", "Tier 2". */
export function parseOrdinal(cell: string): number {
  const words = /^[\p{L}\d #]+$/u.test(cell) ? wordsOf(cell) : [];
  const rest = words.filter((word) => !/^(choice|preference|tier|rank)$/.test(word));
  return (rest.length === 1 ? ordinalOf(rest[0]) : undefined) ?? NaN;
}

export function parseNumber(cell: string, mark: Mark): number {
  if (PLAIN[mark].test(cell)) return Number(mark === "point" ? cell : cell.replace(",", "."));
  const text = cell
    .normalize("NFKC")
    .replace("−", "-")
    .replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, "")
    .replace(/\s?%$/, "");
  if (!SHAPES[mark].test(text)) return parseOrdinal(cell);
  const plain =
    mark === "point" ? text.replaceAll(",", "") : text.replaceAll(".", "").replace(",", ".");
  const value = Number(cell.endsWith("%") && !/e/i.test(plain) ? `${plain}e-2` : plain);
  return Number.isFinite(value) ? value : NaN;
}

export function isNumeric(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, "point")) || !Number.isNaN(parseNumber(cell, "comma"));
}

/** Spreadsheets and pandas write the id 1 as 1.0. The id 007 is left alone. */
export function withoutDecimals(id: string): string {
  return /^(0|[1-9]\d*)[.,]0+$/.exec(id)?.[1] ?? id;
}

export function shareOf<Item>(items: readonly Item[], fits: (item: Item) => boolean): number {
  return items.filter((item) => fits(item)).length / (items.length || 1);
}
