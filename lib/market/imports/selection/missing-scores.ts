import { sayIn } from "@/lib/core/cycles/say";
import { type ChoiceRule, choiceRuleOf, neededKeysOf } from "@/lib/core/fields/choice-rule";
import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { isSameName } from "@/lib/formats/sheets/cells/traits";
import type { Contents } from "@/lib/formats/sheets/reading";
import { examples, quote } from "@/lib/formats/sheets/wording";
import { countOf } from "@/lib/matching/counts";
import { guessType, isBookkeeping, textsOf } from "./guess-field";
import type { Match } from "./match-fields";
import type { Planning } from "./plan-choice";
import type { Selection } from "./plan-selection";
import { holderOf } from "./read-stored";

/** Without its score a rule leaves things to the lottery, so ask for it, or else caution. */
export function noteMissingScores(
  contents: Contents,
  matches: readonly Match[],
  selection: Selection,
  planning: Planning,
): void {
  const { stored, findings, cautions } = planning;
  const lacking = findLacking(contents, selection, planning);
  const spare = matches.filter(
    ({ column, field }) =>
      column.role === "other" &&
      !(field && lacking.has(field.key)) &&
      !isBookkeeping(column) &&
      guessType(column) === "number",
  );
  for (const [key, { field, names }] of lacking) {
    const sources = matches.filter((match) => match.field?.key === key);
    const ask = ({ column }: Match, isSpare: boolean): void =>
      void findings.ask(
        column.roleKey,
        `A rule of this cycle needs “${field.label}”. Is that ${quote(column.heading)} in ${column.file}, which holds ${examples(textsOf(column).slice(0, 3))}?`,
        {
          "program-score": "Yes, it is the score",
          ...(isSpare ? { other: "No, it is something else" } : { ignore: "No, leave it out" }),
        },
      );
    // A column that was only sent to the field has not said which end is best.
    const isFirst = lacking.size === 1 && !stored.filled.has(key);
    for (const match of isFirst ? sources : [])
      if (
        !match.column.scale &&
        !isSameName(match.column.heading, field.label) &&
        !isSameName(match.column.heading, key)
      )
        ask(match, false);
    if (names.length === 0) continue;
    if (sources.length === 0) for (const match of spare) ask(match, true);
    cautions.push(
      `${countOf(names.length, sayIn(stored.cycle)("applicant"))} in these files will have no “${field.label}”, which a rule needs: ${examples(names)}. Until they have one, they come last in an order drawn by lot, or are not eligible where it is required.`,
    );
  }
}

/** By key: each score that a rule needs of the files' applicants, and who would be without it. */
function findLacking(
  contents: Contents,
  { fields, values: rows, choice }: Selection,
  { stored }: Planning,
): Map<string, { field: FieldDefinition; names: string[] }> {
  const cycle = { choiceRule: choice.default ?? stored.cycle.choiceRule };
  const changed = new Map<string, ChoiceRule | null | undefined>(
    choice.programs?.map(({ id, rule }) => [id, rule]),
  );
  const needs = new Map<string | undefined, FieldDefinition[]>();
  const neededAt = (program?: string): FieldDefinition[] => {
    if (!needs.has(program)) {
      const choiceRule =
        program && (changed.get(program) ?? stored.programs.get(program)?.choiceRule);
      const needed = neededKeysOf(choiceRuleOf({ choiceRule }, cycle)).flatMap(
        (key) => [...fields, ...stored.fields].find((field) => field.key === key) ?? [],
      );
      needs.set(
        program,
        needed.filter(({ type }) => type === "number"),
      );
    }
    return needs.get(program) ?? [];
  };
  const planned = new Map(rows.map((row) => [holderOf(row.applicant, row.program), row.values]));
  const lacking = new Map<string, { field: FieldDefinition; names: string[] }>();
  const has = (holder: string, key: string): boolean => {
    const given = planned.get(holder);
    if (given && Object.hasOwn(given, key)) return given[key] !== null;
    return Object.hasOwn(stored.values.get(holder) ?? {}, key);
  };
  for (const { id, name = id, ranking = [[undefined]] } of contents.applicants) {
    // An applicant's own score is looked for once, however many programs need it.
    const settled: string[] = [];
    for (const tier of ranking) {
      for (const program of tier) {
        for (const field of neededAt(program)) {
          const { key, subject } = field;
          const isOwn = subject === "applicant";
          if (settled.includes(key) || (!isOwn && program === undefined)) continue;
          if (!lacking.has(key)) lacking.set(key, { field, names: [] });
          const isMissing = !has(isOwn ? id : holderOf(id, program), key);
          if (isMissing) lacking.get(key)?.names.push(name);
          if (isMissing || isOwn) settled.push(key);
        }
      }
    }
  }
  return lacking;
}
