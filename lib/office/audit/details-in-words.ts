import type { Changes } from "@/lib/core/events/changes";
import type { Action, Happening } from "@/lib/core/events/record-event";
import { countOf } from "@/lib/matching/counts";
import { changeInWords, settingInWords, valueInWords, type Lexicon } from "./changes-in-words";

/** A sentence, or `false` where the value adds nothing. */
type Fact = (value: unknown, context: Lexicon & { action: string }) => string | false;

type KeysOf<Details> = Details extends object ? keyof Details : never;
type Reference = "id" | `${string}Id` | `${string}Ids`;
const REFERENCE = /^id$|Ids?$/;

/** Long codes that only a check needs, so they are kept out of the sentences. */
const FINGERPRINTS = {
  receipt: "Receipt",
  digest: "Closing digest",
  commitment: "Lottery commitment",
};

const nothing: Fact = () => false;

const counted =
  (one: string, many = `${one}s`): Fact =>
  (count, { say }) =>
    count !== 0 && `${countOf(Number(count), say(one), say(many))}.`;

const labelled =
  (label: string, words: Record<string, string> = {}): Fact =>
  (value, { say }) => {
    const known = Object.entries(words).find(([key]) => key === value)?.[1];
    return `${label} ${known ? say(known) : valueInWords(value)}.`;
  };

const quoted =
  (label: string): Fact =>
  (value) =>
    `${label} “${valueInWords(value)}”.`;

const either =
  (ifSo: string, ifNot: string | false = false): Fact =>
  (value) =>
    value ? ifSo : ifNot;

const fieldNames: Fact = (keys, { fields }) => {
  const labels = String(keys)
    .split(", ")
    .map((key) => `“${valueInWords(fields.find((field) => field.key === key)?.label ?? key)}”`);
  return `${labels.length === 1 ? "Field" : "Fields"}: ${labels.join(", ")}.`;
};

const COUNTED: Partial<Record<Action, string>> = {
  "invitations.exported": "link",
  "letters.printed": "letter",
};

const asSetting =
  (key: string): Fact =>
  (value, lexicon) =>
    settingInWords(key, value, lexicon);

/** In the order in which they are said. A detail that an event gains does not compile without one. */
const FACTS = {
  name: quoted("Named"),
  copiedFrom: either("Copied from an earlier cycle."),
  field: fieldNames,
  fields: fieldNames,
  text: quoted("The text is"),
  access: labelled("Access:"),
  role: labelled("Role:"),
  scopes: labelled("Permissions:"),
  method: labelled("With", {
    password: "a password",
    link: "a single-use link",
    code: "a two-step code",
    oidc: "their organisation's sign-in",
    demo: "the demo's button",
  }),
  removeAuthenticator: either("It also turns off two-step sign-in."),
  resetPassword: either("Their password was reset too."),
  audience: labelled("For", {
    applicants: "applicants",
    staff: "staff",
    uninvited: "those not yet invited",
  }),
  who: labelled("For", { placed: "the placed", unplaced: "the unplaced" }),
  count: (count, context) =>
    counted(COUNTED[context.action as Action] ?? "message")(count, context),
  from: nothing,
  file: quoted("Saved as"),
  rows: counted("row"),
  source: quoted("From"),
  pseudonymous: either("Under pseudonyms.", "With real ids."),
  of: labelled("Compares", {
    reserves: "ways to reserve seats",
    ties: "rules for a tie at the last seat",
  }),
  draws: counted("lottery draw"),
  stage: labelled("It was", { draft: "a draft", matched: "matched, and not published" }),
  hadResult: either("Its unpublished result was discarded."),
  after: labelled("The run before", {
    unsolved: "found no result",
    cancelled: "was cancelled",
  }),
  mechanism: asSetting("mechanism"),
  value: quoted("It is"),
  capacity: counted("seat"),
  seats: counted("seat"),
  accounts: counted("account was deleted", "accounts were deleted"),
  applicants: counted("applicant"),
  programs: counted("program"),
  staff: counted("member of staff", "members of staff"),
  applications: counted("application"),
  lists: counted("list"),
  groups: counted("group"),
  replaced: counted("earlier group was replaced", "earlier groups were replaced"),
  values: counted("value was deleted with it", "values were deleted with it"),
  answers: counted("answer"),
  moved: counted("applicant got a new place", "applicants got a new place"),
  step: nothing,
  revision: nothing,
  dueAt: labelled("Due on"),
  publishesItself: either("It will publish itself.", "It will wait for review."),
  changes: (changes, lexicon) =>
    Object.entries(changes as Changes)
      .map(([key, change]) => changeInWords(key, change, lexicon))
      .join(" "),
  reason: quoted("Reason:"),
  visitMinutes: (minutes) => `Allowed to look for ${countOf(Number(minutes), "minute")}.`,
} satisfies Record<
  Exclude<KeysOf<Happening["details"]>, Reference | keyof typeof FINGERPRINTS>,
  Fact
>;

/** What an event recorded, as sentences. References to rows would tell a reader nothing. */
export function describeDetails(
  action: string,
  details: Record<string, unknown>,
  lexicon: Lexicon,
): { details: string; fingerprints: string } {
  const facts: Partial<Record<string, Fact>> = FACTS;
  const isGiven = (key: string): boolean => (details[key] ?? "") !== "";
  const keys = [...new Set([...Object.keys(facts), ...Object.keys(details)])].filter(
    (key) => isGiven(key) && !REFERENCE.test(key) && !(key in FINGERPRINTS),
  );
  return {
    details: keys
      .flatMap((key) => (facts[key] ?? asSetting(key))(details[key], { ...lexicon, action }) || [])
      .join(" "),
    fingerprints: Object.entries(FINGERPRINTS)
      .flatMap(([key, label]) => (isGiven(key) ? `${label}: ${details[key]}` : []))
      .join(" "),
  };
}
