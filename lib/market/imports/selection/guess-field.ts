import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { isNothing, isNumeric, shareOf } from "@/lib/formats/sheets/cells/numbers";
import { folded, yesOrNo } from "@/lib/formats/sheets/cells/traits";
import type { Field as Column } from "@/lib/formats/sheets/reading";

const MOST_OPTIONS_GUESSED = 12;

/** What survey tools add to every answer. */
const BOOKKEEPING =
  /^(status|progress|duration.*|finished|response(type|id)|respondentid|collectorid|ipaddress|location(lat|long)itude|external(data)?reference|distributionchannel|userlanguage|id|lastmodifiedtime)$/;

export function isBookkeeping({ heading }: Column): boolean {
  return BOOKKEEPING.test(folded(heading));
}

export function textsOf({ cells }: Column): string[] {
  const texts = new Set<string>();
  for (const { text } of cells) texts.add(text);
  return [...texts].filter((text) => !isNothing(text));
}

export function guessType(column: Column): FieldDefinition["type"] {
  if (column.scale) return "number";
  const texts = textsOf(column);
  // A slip among yes and no, or among numbers, should be reported rather than change the type.
  const areMost = (fits: (text: string) => boolean): boolean => {
    const said = column.cells.slice(0, 1000).filter(({ text }) => !isNothing(text));
    return shareOf(said, ({ text }) => fits(text)) > 0.9;
  };
  const areDigits = texts.every((text) => /^\d/.test(text));
  const isTick = (text: string): boolean => yesOrNo(text) !== undefined;
  if (areDigits ? texts.every(isTick) : areMost(isTick)) return "yesNo";
  if (column.role === "trait") return "choice";
  // Telephone numbers and the like would lose their zeros.
  const areCodes = texts.some((text) => /^(0\d|\+)/.test(text));
  if (!areCodes && areMost((text) => /^[^\p{L}]+$/u.test(text) && isNumeric(text))) return "number";
  if (texts.every((text) => /^https?:\/\/\S+$/i.test(text))) return "link";
  const repeats = texts.length <= Math.min(MOST_OPTIONS_GUESSED, column.cells.length / 3);
  const isShort = texts.every((text) => text.length <= 40) && !column.heading.endsWith("?");
  return repeats && isShort && texts.length > 1 ? "choice" : "text";
}

/** With a row for each pair, a column may repeat what it says of the applicant or the program. */
export function guessSubject({
  cells,
  role,
  scale,
}: Column): FieldDefinition["subject"] | "program" {
  if (cells[0].applicant === undefined) return "program";
  if (cells[0].program === undefined || role === "trait") return "applicant";
  const follows = (party: "applicant" | "program"): boolean => {
    const texts = new Map(cells.map((cell) => [cell[party], cell.text]));
    return texts.size < cells.length && cells.every((cell) => texts.get(cell[party]) === cell.text);
  };
  if (scale) return "application";
  return follows("applicant") ? "applicant" : follows("program") ? "program" : "application";
}
