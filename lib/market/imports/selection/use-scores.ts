import { choiceRuleOf, fieldsOf } from "@/lib/core/fields/choice-rule";
import type { Findings } from "@/lib/formats/sheets/findings";
import type { Contents, Entry } from "@/lib/formats/sheets/reading";
import { quote } from "@/lib/formats/sheets/wording";
import type { CycleContents, KnownMember } from "../read-known";
import type { Match } from "./match-fields";
import type { Stored } from "./read-stored";

export interface ScoreUse {
  /** Without the lists that are stored as values instead. */
  readonly programs: readonly Entry[];
  /** Without the columns that are stored as lists instead. */
  readonly matches: readonly Match[];
  /** The score that the cycle's rule is to order by. */
  readonly ordering?: Match;
}

export function hasList({ ranking, hasOwnWork }: KnownMember): boolean {
  return hasOwnWork || Boolean(ranking?.length);
}

/** Settles what each column of scores is for: the cycle's rule, a field alone, or hand-made lists. */
export function settleScores(
  contents: Contents,
  matches: readonly Match[],
  { known, stored, findings }: { known: CycleContents; stored: Stored; findings: Findings },
): ScoreUse {
  const { cycle } = stored;
  const byDefault = choiceRuleOf({ choiceRule: null }, cycle);
  const ruleOf = (code: string): typeof byDefault =>
    choiceRuleOf(stored.programs.get(code) ?? { choiceRule: null }, cycle);
  const read = new Set([byDefault, ...[...stored.programs.keys()].map(ruleOf)].flatMap(fieldsOf));
  const isUntouched = cycle.state === "draft" && !known.programs.some(hasList);
  const unlisted = new Set<string | undefined>();
  const asLists = new Set<Match>();
  let ordering: Match | undefined;

  for (const match of matches) {
    const { column, field } = match;
    if (!column.scale || !field) continue;
    const programs = new Set(column.cells.flatMap(({ program }) => program ?? []));
    const isByHand = [...programs].some((code) => ruleOf(code).method === "hand");
    const allHaveLists =
      programs.size === 0 &&
      contents.programs.length > 0 &&
      contents.programs.every(({ ranking }) => ranking);
    const isNew = !stored.filled.has(field.key);
    const propose = (): string | undefined => {
      if (!isNew || allHaveLists) return "field";
      if (isByHand && column.isList) return "lists";
      if (ordering) return ordering.field === field ? "rule" : "field";
      return byDefault.method === "hand" && isUntouched ? "rule" : undefined;
    };
    const use = read.has(field.key)
      ? "read"
      : findings.ask(
          `use:${column.file}:${column.letter}`,
          `What are the numbers under ${quote(column.heading)} in ${column.file} for?`,
          {
            rule: "Programs order their applicants by them: store that as the rule",
            ...(isByHand && {
              lists: "They are programs' whole lists, which staff may go on to edit",
            }),
            field: "Only store them, and leave how programs choose as it is",
          },
          propose(),
        );
    if (use === "lists") asLists.add(match);
    else for (const code of programs) unlisted.add(code);
    if (use === "rule" && ordering && ordering.field !== field) {
      findings.problem({
        cause: `Both ${quote(ordering.column.heading)} and ${quote(column.heading)} would order the programs' lists.`,
        suggestion: "Only store one of them. Under Selection a rule can then weigh the two.",
      });
    }
    if (use === "rule" || (use === "read" && isNew && fieldsOf(byDefault).join() === field.key))
      ordering ??= match;
  }
  return {
    programs: contents.programs.map((entry) =>
      unlisted.has(entry.id) ? { ...entry, ranking: undefined } : entry,
    ),
    matches: matches.filter((match) => !asLists.has(match)),
    ordering,
  };
}

/** A file about a few people must not pass for a program's whole list. */
export function guardLists(
  programs: readonly Entry[],
  known: CycleContents,
  findings: Findings,
): readonly Entry[] {
  const before = new Map(known.programs.filter(hasList).map((member) => [member.id, member]));
  const shrunk = programs.filter(({ id, ranking }) => {
    const old = before.get(id);
    if (!old || !ranking) return false;
    const named = new Set(ranking.flat());
    // Staff's own lists are confidential, so those are measured by who has applied.
    const whole = (old.listIsImported ? old.ranking?.flat() : known.applications.get(id)) ?? [];
    return whole.filter((code) => named.has(code)).length < whole.length / 2;
  });
  if (shrunk.length === 0) return programs;
  const answer = findings.ask(
    "partial-lists",
    `The list given for ${quote(shrunk[0].id)} leaves out most of its applicants. Is it meant to replace the one that is stored?`,
    {
      keep: "No, the files cover only some people: leave every stored list as it is",
      replace: "Yes, these are whole lists",
    },
  );
  return programs.map((entry) =>
    answer !== "replace" && before.has(entry.id) ? { ...entry, ranking: undefined } : entry,
  );
}
