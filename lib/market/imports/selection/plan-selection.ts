import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import type { Findings } from "@/lib/formats/sheets/findings";
import type { Contents } from "@/lib/formats/sheets/reading";
import type { RuleChanges } from "@/lib/market/choice/store-rules";
import type { ValueRow } from "@/lib/market/fields/load-values";
import type { Tally } from "../import-state";
import type { CycleContents } from "../read-known";
import { type Match, matchFields, type Remembered } from "./match-fields";
import { noteMissingScores } from "./missing-scores";
import { planChoice, type Planning } from "./plan-choice";
import { type Limit, planLimits } from "./plan-limits";
import { nameTraits, tallySeatRules } from "./plan-seats";
import { planValues } from "./plan-values";
import type { Stored } from "./read-stored";
import { guardLists, settleScores } from "./use-scores";

/** What an import stores beyond people and lists. Only what differs from the cycle's is here. */
export interface Selection {
  readonly fields: readonly FieldDefinition[];
  readonly values: readonly ValueRow[];
  readonly choice: RuleChanges;
  readonly limits: readonly Limit[];
}

export interface PlannedSelection {
  readonly selection: Selection;
  readonly tallies: readonly Tally[];
  readonly cautions: readonly string[];
  readonly rules: readonly string[];
}

/**
 * Turns the files' scores and other columns into fields, values and rules. The `contents` that it
 * returns are what is left to store as people and lists.
 */
export function planSelection(
  given: Contents,
  cycle: { known: CycleContents; stored: Stored; findings: Findings; remembered: Remembered },
): PlannedSelection & { contents: Contents; matches: readonly Match[] } {
  const { known, stored, findings, remembered } = cycle;
  const planning: Planning = { known, stored, findings, cautions: [], rules: [] };
  const { cautions, rules } = planning;
  const found = matchFields(given.fields ?? [], stored, findings, remembered);
  const { matches, ordering, programs: unruled } = settleScores(given, found, planning);
  const values = planValues(matches, stored, findings, cautions);

  // JSON and .hrt are whole markets, which name their traits exactly.
  const fields = [...values.fields, ...stored.fields];
  const programs = given.fields
    ? nameTraits(guardLists(unruled, known, findings), fields, planning)
    : unruled;
  const choice = planChoice({ ...given, programs }, ordering, planning);
  const { contents, limits, tally } = planLimits({ ...given, programs }, planning);
  const tallies = [
    ...values.tallies,
    ...choice.tallies,
    tally,
    ...tallySeatRules(contents, planning),
  ];
  if (stored.cycle.state === "open" && rules.length > 0)
    cautions.push("The cycle is open, so those whom a changed rule concerns will be told of it.");
  const selection = { fields: values.fields, values: values.rows, choice: choice.changes, limits };
  noteMissingScores(given, matches, selection, planning);
  return { contents, matches, selection, tallies, cautions, rules };
}
