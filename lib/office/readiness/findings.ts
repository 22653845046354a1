import type { ListSide } from "@/lib/market/rankings/list-rules";

/** What the report looks for, gravest first. */
export const FINDING_KINDS = {
  "cannot-run": {
    label: "Stops the match",
    advice:
      "Each finding marked “Stops the match” says how to mend it. If the deadline passes first, the cycle closes all the same, and you reopen it to do so.",
  },
  "rule-fault": {
    label: "Check the rule",
    advice:
      "These rules will not do what was probably meant. Change them under Selection or Seats.",
  },
  "missing-values": {
    label: "Missing scores",
    advice:
      "Whoever lacks a score comes after all who have it, and is not eligible where it is required. Enter it under Details beside their name, or ask whoever fills that field.",
  },
  reversed: {
    label: "May be reversed",
    advice:
      "These lists run against how others rank the same candidates. Ask whether best and worst were swapped.",
  },
  "breaks-rules": {
    label: "Breaks the rules",
    advice:
      "These lists were imported under looser rules. They count as they are unless they are replaced.",
  },
  "odd-capacity": {
    label: "Odd capacity",
    advice: "Check these numbers of seats with each institution.",
  },
  "not-submitted": {
    label: "Not submitted",
    advice: "Without a submitted list, an applicant is not placed and a program takes nobody.",
  },
  edited: {
    label: "Unsubmitted edits",
    advice: "The last submitted version counts, which their owners may not intend.",
  },
  "late-applicants": {
    label: "Not yet seen",
    advice:
      "These lists were submitted before some applications arrived. Those applicants cannot be placed there until the list is submitted again.",
  },
  "no-mutual-rank": {
    label: "No mutual rank",
    advice:
      "Nobody on these lists ranks their owner in return. Keep this to the office: it reveals others' lists.",
  },
} as const;

export type FindingKind = keyof typeof FINDING_KINDS;
export const findingKinds = Object.keys(FINDING_KINDS) as FindingKind[];

/** It names the owner of a list, and never anyone on it. */
export interface Finding {
  kind: FindingKind;
  side: ListSide;
  code: string;
  name: string;
  /** An applicant's address, or a program's institution. */
  contact: string | null;
  detail: string;
}
