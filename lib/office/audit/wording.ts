import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import { spellDate } from "@/lib/core/cycles/spell-date";
import type { Changes } from "@/lib/core/events/changes";
import { EVENTS, type Action } from "@/lib/core/events/record-event";

function inWords(name: string): string {
  return name.replace(/[.-]|(?=[A-Z])/g, " ").toLowerCase();
}

/** An action that has no wording, such as one from a newer release, is still shown. */
export function describeAction(
  action: string,
  cycle: Vocabulary | undefined,
  ...subjects: (string | undefined)[]
): string {
  const wording = EVENTS[action as Action]?.wording ?? `recorded “${inWords(action)}”`;
  const names = subjects.map((name) => name ?? "(unknown or removed)");
  return (cycle ? sayIn(cycle)(wording) : wording).replace("{}", () => names.join(" and "));
}

/** In the words of any of these cycles. */
export function actionsMatching(search: string, cycles: readonly Vocabulary[]): string[] {
  const text = search.toLowerCase();
  const says = cycles.map((cycle) => sayIn(cycle));
  return (Object.keys(EVENTS) as Action[]).filter((action) =>
    [
      EVENTS[action].wording,
      inWords(action),
      action,
      ...says.map((say) => say(EVENTS[action].wording)),
    ]
      .join(" ")
      .toLowerCase()
      .includes(text),
  );
}

const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

function valueInWords(value: unknown): string {
  if (value === null || value === "") return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string" && INSTANT.test(value) && !Number.isNaN(Date.parse(value)))
    return spellDate(value, "full", 0).replace("\u00a0", " ");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function changeInWords(change: Changes[string]): string {
  return change === "changed"
    ? change
    : `${valueInWords(change.from)} → ${valueInWords(change.to)}`;
}

/** Labelled values, without the references to rows, which tell a reader nothing. */
export function describeDetails(
  details: Record<string, unknown>,
  cycle?: Vocabulary,
): [string, string][] {
  const say = cycle ? sayIn(cycle) : String;
  const { changes = {}, ...facts } = details;
  return [
    ...Object.entries(changes as Changes).map(([key, change]) => [key, changeInWords(change)]),
    ...Object.entries(facts).filter(([, value]) => value !== null && value !== ""),
  ]
    .filter(([key]) => !/^id$|Ids?$/.test(key as string))
    .map(([key, value]) => [say(inWords(key as string)), valueInWords(value)]);
}
