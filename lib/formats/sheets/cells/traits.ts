import { isNothing, wordsOf } from "./numbers";

const YES = /^(yes|y|true|1([.,]0)?|x|[✓✔☑]|s[ií]|sim|oui|ja|wahr|vrai)$/i;
const NO = /^(no|n|false|0([.,]0)?|☐|n[aã]o|non|nein|nee|falsch|faux)$/i;

/** Undefined for a cell that says neither. */
export function yesOrNo(cell: string): boolean | undefined {
  return YES.test(cell) || (NO.test(cell) ? false : undefined);
}

/** Under this heading, each cell lists traits, whatever they are called. */
export function listsTraits(heading: string): boolean {
  return /^traits?$/i.test(heading);
}

export function splitTraits(cell: string): string[] {
  return cell
    .split(/[;,|\n]/)
    .map((trait) => trait.trim())
    .filter((trait) => !isNothing(trait));
}

/** "Low income", "low-income" and "LowIncome" are spellings of one name. */
export function isSameName(one: string, other: string): boolean {
  return one === other || (folded(one) !== "" && folded(one) === folded(other));
}

export function folded(name: string): string {
  return wordsOf(name).join("");
}

export function findNamed(names: readonly string[], wanted: string): string | undefined {
  return names.includes(wanted) ? wanted : names.find((name) => isSameName(name, wanted));
}

/** The standard heading of a trait's reserved seats starts with this. */
export const RESERVED = "reserved:";

/** "Rural" for "Rural quota" and "Seats reserved for Rural (%)". It may be empty. */
export function traitInHeading(heading: string): string {
  if (heading.startsWith(RESERVED)) return heading.slice(RESERVED.length).trim();
  return heading
    .replaceAll("_", " ")
    .replace(/\b(reserv(ed?|es|ations?)|quotas?|seats|places|for|of|share|percent(age)?)\b/gi, "")
    .replace(/[%():]/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
