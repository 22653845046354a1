import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import { EVENTS, type Action } from "@/lib/core/events/record-event";
import { keyInWords } from "./changes-in-words";

/** An action that has no wording, such as one from a newer release, is still shown. */
export function describeAction(
  action: string,
  cycle: Vocabulary | undefined,
  ...subjects: (string | undefined)[]
): string {
  const wording = EVENTS[action as Action]?.wording ?? `recorded “${keyInWords(action)}”`;
  return (cycle ? sayIn(cycle)(wording) : wording).replace(/\{(.*)\}/, (_, ifUnknown) =>
    subjects.map((name) => name ?? (ifUnknown || "(unknown or removed)")).join(" and "),
  );
}

/** In the words of any of these cycles. */
export function actionsMatching(search: string, cycles: readonly Vocabulary[]): string[] {
  const text = search.toLowerCase();
  const says = cycles.map((cycle) => sayIn(cycle));
  return (Object.keys(EVENTS) as Action[]).filter((action) =>
    [
      EVENTS[action].wording,
      keyInWords(action),
      action,
      ...says.map((say) => say(EVENTS[action].wording)),
    ]
      .join(" ")
      .toLowerCase()
      .includes(text),
  );
}
