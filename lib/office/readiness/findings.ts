import type { ListSide } from "@/lib/market/rankings/list-rules";

/** Where something is put right. */
export interface Remedy {
  label: string;
  /** Below the cycle's address. */
  path: string;
}

interface Kind {
  label: string;
  /** What it means for the match, and what to do about it. */
  advice: string;
  /** `page` is the path of the applicant or the program concerned. */
  remedy(page: string, side: ListSide): Remedy;
}

const toPage =
  (label: string, part = ""): Kind["remedy"] =>
  (page) => ({ label, path: page + part });

/** What the report looks for, gravest first. */
export const FINDING_KINDS = {
  "cannot-run": {
    label: "Stops the match",
    advice:
      "Each finding marked “Stops the match” says how to mend it. If the deadline passes first, the cycle closes all the same, and you reopen it to do so.",
    remedy: () => ({ label: "Change the seat rules", path: "seats" }),
  },
  "rule-fault": {
    label: "Check the rule",
    advice:
      "These rules will not do what was probably meant. Change how the program chooses, or its reserved seats.",
    remedy: toPage("Change its rules"),
  },
  "missing-values": {
    label: "Missing scores",
    advice:
      "Whoever lacks a score comes after all who have it, and is not eligible where it is required. Enter it on their page, import it, or ask whoever fills that field.",
    remedy: (page, side) =>
      side === "applicant"
        ? { label: "Enter the score", path: `${page}#fields` }
        : { label: "Import the scores", path: "import" },
  },
  reversed: {
    label: "May be upside down",
    advice:
      "These lists put first those whom most others put last. Ask their owners whether best and worst were swapped, and have them submitted or imported again.",
    remedy: toPage("Look at the list"),
  },
  "breaks-rules": {
    label: "Breaks the rules",
    advice:
      "These lists were imported under looser rules. They count as they are, unless you import new ones or their owners submit again.",
    remedy: () => ({ label: "Import a new list", path: "import" }),
  },
  "odd-capacity": {
    label: "Unusual seats",
    advice:
      "A digit may be missing, or one too many. Check the number of seats with each institution.",
    remedy: toPage("Check its seats"),
  },
  "not-submitted": {
    label: "Not submitted",
    advice:
      "Without a submitted list, an applicant is not placed and a program takes nobody. Invite those who have not joined, remind those who have, or import their lists.",
    remedy: toPage("Invite or remind"),
  },
  edited: {
    label: "Edits not submitted",
    advice:
      "The last submitted version counts, which their owners may not intend. Remind them to submit again.",
    remedy: toPage("Remind them"),
  },
  "late-applicants": {
    label: "Late applications",
    advice:
      "These lists were submitted before some applications arrived, so those applicants cannot be placed there. Remind the staff to look at them and submit again.",
    remedy: toPage("Remind its staff"),
  },
  "no-mutual-rank": {
    label: "Cannot be matched",
    advice:
      "A place needs each side to list the other, and nobody on these lists has listed their owner. Wait for missing lists, or suggest a longer list. Do not say why: that would reveal others’ lists.",
    remedy: toPage("Look at the list"),
  },
} satisfies Record<string, Kind>;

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

/** `id` is that of the applicant or the program. A report that lags may name one that is gone. */
export function remedyOf({ kind, side }: Finding, id = ""): Remedy {
  return FINDING_KINDS[kind].remedy(`${side}s/${id}`, side);
}
