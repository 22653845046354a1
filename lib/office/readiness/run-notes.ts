import type { Say } from "@/lib/core/cycles/say";
import type { Remedy } from "./findings";

export interface Note {
  text: string;
  remedy?: Remedy;
}

/** Runs keep the engine's own sentences for good, so those are put into plain words here. */
const NOTES: [RegExp, (count: string, say: Say) => Note][] = [
  [
    /^(\S+) ranks? by applicants \w+ not returned/,
    (count, say) => ({
      text: say`Applicants listed a program that did not list them ${times(count)}. Nobody can be placed that way. It is usual, unless a program’s list is missing or too short.`,
      remedy: { label: "Check the lists", path: "readiness" },
    }),
  ],
  [
    /^(\S+) ranks? by programs \w+ not returned/,
    (count, say) => ({
      text: say`Programs listed an applicant who did not list them ${times(count)}. Nobody can be placed that way. It is usual, unless an applicant’s list is missing or too short.`,
      remedy: { label: "Check the lists", path: "readiness" },
    }),
  ],
];

const REMEDIES: [RegExp, Remedy][] = [
  [/^[^"]* an empty list/, { label: "Check the lists", path: "readiness" }],
  [/^[^"]* no seats/, { label: "Check the seats", path: "seats" }],
  [/^Shared limits/, { label: "See the limits", path: "seats" }],
  [/^Seats are reserved/, { label: "Check the reserved seats", path: "seats" }],
];

function times(count: string): string {
  return count === "1" ? "once" : `${count} times`;
}

export function noteInWords(warning: string, say: Say): Note {
  for (const [pattern, reword] of NOTES) {
    const [, count] = pattern.exec(warning) ?? [];
    if (count) return reword(count, say);
  }
  return {
    // What follows a quotation mark are users' ids.
    text: warning.replace(/^[^"“]*/, (ours) => say(ours)),
    remedy: REMEDIES.find(([pattern]) => pattern.test(warning))?.[1],
  };
}
