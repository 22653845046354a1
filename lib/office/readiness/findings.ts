import type { ListSide } from "@/lib/market/rankings/list-rules";
import type { ListStatus } from "@/lib/market/rankings/list-status";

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
  /** Where all such findings on one side are put right at once. */
  forAll?(side: ListSide, importsOnly: boolean): Remedy;
  /** `page` is the path of the applicant or the program concerned. */
  forOne?(page: string, finding: Finding): Remedy | false;
}

const toPage =
  (label: string): Kind["forOne"] =>
  (page) => ({ label, path: page });

const toList: Kind["forOne"] = (page, { side }) => ({
  label: "Look at the list",
  path: page + (side === "program" ? "/list" : "#list"),
});

/** The table of one side, with those whose lists stand so, ready to be selected. */
function toTable(verb: string, side: ListSide, ...statuses: ListStatus[]): Remedy {
  const whom = side === "applicant" ? "the applicants" : "the programs' staff";
  const filter = new URLSearchParams(statuses.map((status) => ["list", status]));
  return { label: `${verb} ${whom}`, path: `${side}s?${filter}` };
}

/** What the report looks for, gravest first. */
const KINDS = {
  "cannot-run": {
    label: "Stops the match",
    advice:
      "The match cannot run as things stand. Each row below says how to mend it. If the deadline passes first, the cycle closes all the same, and you reopen it to do so.",
    forAll: () => ({ label: "Change the seat rules", path: "seats" }),
  },
  "rule-fault": {
    label: "Rule needs a look",
    advice:
      "These rules will not do what was probably meant. Change how the program chooses, or its reserved seats.",
    forOne: toPage("See its rules"),
  },
  "missing-values": {
    label: "Missing scores",
    advice:
      "Whoever lacks a score comes after all who have it, and is not eligible where it is required. Enter it on their page, import it, or ask whoever fills that field.",
    forAll: () => ({ label: "Import the scores", path: "import" }),
    forOne: (page, { side }) =>
      side === "applicant" && { label: "Enter the score", path: `${page}#fields` },
  },
  reversed: {
    label: "List may be upside down",
    advice:
      "These lists put first those whom most others put last. Ask their owners whether best and worst were swapped, and have them submitted or imported again.",
    forOne: toList,
  },
  "breaks-rules": {
    label: "List breaks the rules",
    advice:
      "These lists were imported under looser rules. They count as they are, unless you import new ones or their owners submit again.",
    forAll: () => ({ label: "Import new lists", path: "import" }),
  },
  "odd-capacity": {
    label: "Unusual number of seats",
    advice:
      "These have no seats, far more or fewer than others, or more than they can fill. That may be as meant, or a typing slip: check with each institution.",
    forOne: toPage("Check its seats"),
  },
  "not-submitted": {
    label: "Not submitted",
    advice:
      "Without a submitted list, an applicant is not placed and a program takes nobody. Ask for the missing lists, or import them.",
    forAll: (side, importsOnly) =>
      importsOnly
        ? { label: "Import the lists", path: "import" }
        : toTable("Invite or remind", side, "not-started", "draft"),
    // With a list of their own, that table has them as submitted.
    forOne: (page, { isInCouple }) => !!isInCouple && { label: "See the couple", path: page },
  },
  edited: {
    label: "Edits not submitted",
    advice:
      "The last submitted version counts, which their owners may not intend. Remind them to submit again.",
    forAll: (side) => toTable("Remind", side, "edited"),
  },
  "late-applicants": {
    label: "Late applications",
    advice:
      "These lists were submitted before some applications arrived, so those applicants cannot be placed there. Remind the staff to look at them and submit again.",
    forAll: (side) => toTable("Remind", side, "overtaken"),
  },
  "no-mutual-rank": {
    label: "Cannot be matched",
    advice:
      "A place needs each side to accept the other, and for these there is no such pair: an applicant stays unplaced, a program empty. Where lists are made by hand, wait for missing ones or suggest a longer list, without saying why: that would reveal others’ lists. Where a rule chooses, check that it is not too strict.",
    forOne: toPage("Look into it"),
  },
} satisfies Record<string, Kind>;

export type FindingKind = keyof typeof KINDS;
export const FINDING_KINDS: Record<FindingKind, Kind> = KINDS;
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
  isInCouple?: true;
}

/** `id` is that of the applicant or the program. A report that lags may name one that is gone. */
export function remedyOf(finding: Finding, id = ""): Remedy | undefined {
  return FINDING_KINDS[finding.kind].forOne?.(`${finding.side}s/${id}`, finding) || undefined;
}

/** For the findings of one kind. */
export function sharedRemedies(findings: readonly Finding[], importsOnly: boolean): Remedy[] {
  const remedies = (["applicant", "program"] as const).flatMap((side) => {
    const first = findings.find((finding) => finding.side === side);
    return (first && FINDING_KINDS[first.kind].forAll?.(side, importsOnly)) ?? [];
  });
  return [...new Map(remedies.map((remedy) => [remedy.path, remedy])).values()];
}
