import Big from "big.js";
import { isDeepStrictEqual } from "node:util";
import { sayIn } from "@/lib/core/cycles/say";
import { orderOf, shownScore } from "@/lib/core/fields/apply-rule";
import { minimumInWords } from "@/lib/core/fields/describe-rule";
import { type ChoiceRule, choiceRuleOf, scoreTermsOf } from "@/lib/core/fields/choice-rule";
import type { Findings } from "@/lib/formats/sheets/findings";
import type { Contents } from "@/lib/formats/sheets/reading";
import { examples, quote } from "@/lib/formats/sheets/wording";
import type { RuleChanges } from "@/lib/market/choice/store-rules";
import type { Tally } from "../import-state";
import type { CycleContents } from "../read-known";
import { tallyOf } from "../tally";
import type { Match } from "./match-fields";
import type { Stored } from "./read-stored";
import { hasList } from "./use-scores";

export interface Planning {
  readonly known: CycleContents;
  readonly stored: Stored;
  readonly findings: Findings;
  readonly cautions: string[];
  /** What will be stored, in sentences. */
  readonly rules: string[];
}

/** A rule that already orders by the field keeps all else that the office gave it. */
function ruleBy({ field, column }: Match, before: ChoiceRule): ChoiceRule {
  const [key, weight] = [field?.key ?? "", column.scale?.sign === 1 ? "-1" : "1"];
  const criteria = [{ kind: "sum" as const, terms: [{ field: key, weight }] }];
  const eligibility = [{ field: key, test: "given" as const }];
  if (before.method !== "rule") return { method: "rule", eligibility, criteria };
  const isRead = scoreTermsOf(before).some((term) => term.field === key);
  const needsScore = column.scale?.dropsZero && before.eligibility.length === 0;
  return {
    ...before,
    ...(needsScore && { eligibility }),
    ...((!isRead || orderOf(before) !== (weight === "-1" ? "lowest" : "highest")) && { criteria }),
  };
}

/** How programs are to choose, and their minimum scores. */
export function planChoice(
  contents: Contents,
  ordering: Match | undefined,
  planning: Planning,
): { changes: RuleChanges; tallies: Tally[] } {
  const { known, stored, cautions, rules } = planning;
  const say = sayIn(stored.cycle);
  const before = choiceRuleOf({ choiceRule: null }, stored.cycle);
  const everyone: ChoiceRule | undefined = contents.takesEveryone
    ? { method: "everyone" }
    : undefined;
  const after = ordering ? ruleBy(ordering, before) : (everyone ?? before);
  const isChanged = !isDeepStrictEqual(before, after);
  if (ordering) {
    const end = orderOf(after) ?? "highest";
    rules.push(
      say`Programs order their applicants by “${ordering.field?.label ?? ""}”, ${end} first. Their lists are made when the match is run, so late arrivals and corrected scores count.`,
    );
  } else if (isChanged)
    rules.push(say`Each program takes all who choose it as tied, late arrivals too.`);

  // A new default never takes the place of a list.
  const listed = [
    ...known.programs.filter(hasList),
    ...contents.programs.filter(({ ranking }) => ranking),
  ];
  const keepers = new Set(
    before.method === "hand" && isChanged
      ? listed.map(({ id }) => id).filter((id) => !stored.programs.get(id)?.choiceRule)
      : [],
  );
  if (keepers.size > 0)
    cautions.push(`Those with a list go on ranking by hand: ${examples([...keepers])}.`);
  const ruleOf = (code: string, byDefault: ChoiceRule): ChoiceRule =>
    choiceRuleOf(stored.programs.get(code) ?? { choiceRule: null }, { choiceRule: byDefault });

  const minimums = planMinimums(contents, planning, (code) => [
    ruleOf(code, before),
    keepers.has(code) ? { method: "hand" } : ruleOf(code, after),
  ]);
  const programs = [
    ...[...keepers].map((id) => ({ id, rule: { method: "hand" as const } })),
    ...minimums.programs,
  ];
  // An empty list that was submitted says nothing, so it may be set aside.
  const changes = { default: isChanged ? after : undefined, programs, setAsideLists: true };
  const method = tallyOf("How programs choose", Number(isChanged), Number(isChanged), []);
  return { changes, tallies: [method, minimums.tally] };
}

function planMinimums(
  contents: Contents,
  { known, stored, findings, cautions, rules }: Planning,
  rulesOf: (code: string) => [before: ChoiceRule, after: ChoiceRule],
): { programs: { id: string; minimumScore: string }[]; tally: Tally } {
  const given = new Map(contents.programs.map((entry) => [entry.id, entry]));
  const [unusable, changes]: string[][] = [[], []];
  let total = 0;
  const programs = [...new Set([...given.keys(), ...stored.programs.keys()])].flatMap((id) => {
    const [entry, old] = [given.get(id), stored.programs.get(id)?.minimumScore ?? null];
    if (entry?.minimumScore === undefined && old === null) return [];
    const [before, after] = rulesOf(id);
    if (scoreTermsOf(after).length === 0) {
      // The reader has held a list in these files to its minimum.
      if (!entry?.ranking) unusable.push(id);
      return [];
    }
    const written = entry?.minimumScore ?? shownScore(before, old ?? "0");
    const minimumScore = shownScore(after, Big(written).plus(0).toFixed());
    if (entry?.minimumScore !== undefined || minimumScore !== old) total++;
    if (minimumScore === old) return [];
    if (old !== null)
      changes.push(
        `${id}: from ${minimumInWords(before, old)} to ${minimumInWords(after, minimumScore)}`,
      );
    return [{ id, minimumScore }];
  });
  const column = contents.fields?.find(({ role }) => role === "minimum-score");
  if (unusable.length > 0 && known.programs.some(hasList)) {
    cautions.push(
      `No rule has a score to hold against the minimum of ${examples(unusable)}, so it is not stored.`,
    );
  } else if (unusable.length > 0 && column) {
    findings.problem({
      file: column.file,
      cause: `Nothing gives the scores to hold against ${quote(column.heading)} for ${examples(unusable)}.`,
      suggestion:
        "Add the file with the scores below, or first give the cycle a rule under Selection.",
      fix: { key: column.roleKey, value: "ignore", label: "leave the column out" },
    });
  }
  if (programs.length > 0)
    rules.push(
      sayIn(stored.cycle)`A program with a minimum score takes nobody who falls short of it.`,
    );
  return {
    programs,
    tally: tallyOf("Minimum scores", total, programs.length - changes.length, changes),
  };
}
