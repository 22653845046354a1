import { capitalised } from "@/lib/core/cycles/kinds";
import type { Say } from "@/lib/core/cycles/say";
import { spellDate } from "@/lib/core/cycles/spell-date";
import type { Changes } from "@/lib/core/events/changes";
import { choiceRule, fieldsOf } from "@/lib/core/fields/choice-rule";
import { describeRule } from "@/lib/core/fields/describe-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { isolate } from "@/lib/core/names";
import { describeQuotas, LAST_TIES, ORDERS } from "@/lib/core/seats/describe-seats";
import { reserveRule, type Trait } from "@/lib/core/seats/reserves";
import { criteria, mechanisms, objectives } from "@/lib/matching/mechanisms";

/** What an event's cycle calls things now. The log itself keeps keys and codes. */
export interface Lexicon {
  say: Say;
  fields: readonly ShownField[];
  traits: readonly Trait[];
  /** By code. */
  programs: ReadonlyMap<string, string>;
}

/** `undefined` for a value that it does not know, which is then shown as stored. */
type InWords = (value: unknown, lexicon: Lexicon) => string | undefined;

const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

export function keyInWords(name: string): string {
  return name.replace(/[.-]|(?=[A-Z])/g, " ").toLowerCase();
}

export function valueInWords(value: unknown): string {
  if (value === null || value === "") return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(valueInWords).join(", ") || "none";
  if (typeof value !== "string") return JSON.stringify(value);
  const isInstant = INSTANT.test(value) && !Number.isNaN(Date.parse(value));
  return isInstant ? spellDate(value, "full", 0).replace("\u00a0", " ") : isolate(value);
}

const oneOf =
  (options: Readonly<Record<string, string | { label: string }>>): InWords =>
  (value, { say }) => {
    const option = Object.entries(options).find(([key]) => key === value)?.[1];
    return option && `“${say(typeof option === "string" ? option : option.label)}”`;
  };

const REMOVED_FIELD: Omit<ShownField, "key" | "label"> = {
  ...{ subject: "applicant", type: "number", options: [], filledBy: "office", fillable: false },
};

const ruleInWords: InWords = (value, { fields }) => {
  const rule = choiceRule.safeParse(value).data;
  if (!rule) return value === null ? "the cycle's rule" : undefined;
  if (rule.method === "hand") return "ranking by hand";
  if (rule.method === "everyone") return "taking everyone";
  // A field that has since been removed goes by its key.
  const removed = fieldsOf(rule).map((key) => ({ ...REMOVED_FIELD, key, label: key }));
  const { eligibility, order } = describeRule({ rule, minimumScore: null }, [
    ...fields,
    ...removed,
  ]);
  const steps = [...eligibility.map((condition) => `Only if ${condition}`), ...order];
  return `“${steps.join("; ")}”`;
};

const reservesInWords: InWords = (value, { traits }) => {
  const rule = reserveRule.safeParse(value).data;
  if (!rule) return value === null ? "the default" : undefined;
  if (!rule.order || rule.quotas.length === 0) return "none";
  const rest = rule.unfilled === "empty" ? ", unclaimed ones stay empty" : "";
  return `${describeQuotas(rule, traits).join(" and ")} (${ORDERS[rule.order].label.toLowerCase()}${rest})`;
};

/** By the column that changed. One that is left out is named after its key, as "Name" is. */
const SETTINGS: Partial<Record<string, [label: string, inWords?: InWords]>> = {
  allowCouples: ["Couples allowed"],
  allowSignUp: ["Sign-up link"],
  answerDays: ["Days to answer"],
  applicantListLimit: ["Longest list of an applicant"],
  applicantTies: ["Ties on applicants' lists"],
  applicationsCloseAt: ["Deadline for applications"],
  capacity: ["Seats"],
  choiceRule: ["Selection", ruleInWords],
  closesAt: ["Deadline for lists"],
  code: ["Id"],
  criterion: ["Choice between equal offers", oneOf(criteria)],
  effort: ["Search effort"],
  filledBy: [
    "Filled in by",
    oneOf({ office: "The office", applicant: "The applicant", program: "Staff" }),
  ],
  hasOffers: ["Places are offers"],
  importsOnly: ["Lists come from files only"],
  kind: ["Kind of cycle"],
  lastTie: [
    "A tie at the last seat",
    (value, lexicon) => (value === null ? "the default" : oneOf(LAST_TIES)(value, lexicon)),
  ],
  lotteryPerProgram: ["A draw for each program"],
  lotterySource: ["Source of the lottery's public value"],
  mechanism: ["Matching method", oneOf(mechanisms)],
  minimum: ["Minimum size"],
  objective: ["Aim of the method", oneOf(objectives)],
  oneList: ["One list for all its programs"],
  openCutoffs: ["Cut-offs shown to applicants"],
  opensAt: ["Opening"],
  placesAt: ["Publication of places"],
  programListLimit: ["Longest list of a program"],
  programTies: ["Ties on programs' lists"],
  releaseAt: ["Publication of results"],
  reserves: ["Reserved seats", reservesInWords],
  revertsTo: ["Receiver of unfilled seats", (code, { programs }) => programs.get(String(code))],
  secondApproval: ["A second administrator must sign off"],
  seenByApplicant: ["Seen by the applicant"],
  seenByPrograms: ["Seen by programs"],
  silenceMeans: ["No answer counts as"],
  subject: ["One value for each"],
  trait: ["Name in results"],
  twoStageRelease: ["Publication in two stages"],
  type: ["Type", (type) => (type === "yesNo" ? "yes or no" : undefined)],
};

export function settingInWords(key: string, value: unknown, lexicon: Lexicon): string {
  const [label = capitalised(keyInWords(key)), inWords] = SETTINGS[key] ?? [];
  return `${lexicon.say(label)}: ${inWords?.(value, lexicon) ?? valueInWords(value)}.`;
}

export function changeInWords(key: string, change: Changes[string], lexicon: Lexicon): string {
  const [label = capitalised(keyInWords(key)), inWords] = SETTINGS[key] ?? [];
  if (change === "changed") return `${lexicon.say(label)} changed.`;
  const [from, to] = [change.from, change.to].map(
    (value) => inWords?.(value, lexicon) ?? valueInWords(value),
  );
  return `${lexicon.say(label)}: ${from === "none" ? to : `was ${from}, now ${to}`}.`;
}
