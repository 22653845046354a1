// Descriptions only: forms import this file, so it must not pull in a solver.

export interface Mechanism {
  readonly label: string;
  readonly explanation: string;
  readonly tradeOff: string;
  /** The kind of stability that its results are checked for. */
  readonly stability: Stability;
  /** Whether `effort` and `proveSeconds` apply. */
  readonly searches: boolean;
  /** Whether it works in rounds that `trace` can record. */
  readonly traces: boolean;
  /** Whether `objective` applies. Such a mechanism may keep someone where a minimum needs them. */
  readonly optimises: boolean;
  /** Whether programs may put applicants in order. Otherwise each takes those it lists as equal. */
  readonly programsRank: boolean;
}

export const stabilities = ["weak", "strong", "super"] as const;
export type Stability = (typeof stabilities)[number];

export const stabilityWords: Readonly<Record<Stability, string>> = {
  weak: "stable",
  strong: "strongly stable",
  super: "super-stable",
};

export const mechanismNames = [
  "tiered",
  "lottery",
  "program-proposing",
  "applicant-optimal",
  "most-placed",
  "strong",
  "super",
  "best-ranks",
] as const;
export type MechanismName = (typeof mechanismNames)[number];

export const defaultMechanism: MechanismName = "tiered";

const usual = {
  stability: "weak",
  searches: false,
  traces: false,
  optimises: false,
  programsRank: true,
} as const;

export const mechanisms: Readonly<Record<MechanismName, Mechanism>> = {
  tiered: {
    ...usual,
    label: "Tiered",
    explanation: "Applicants apply to a whole tier at once, then choose among the offers they get.",
    tradeOff:
      "Stable and easy to follow, but another stable result may place more people, or suit some applicants better at no cost to the rest.",
    traces: true,
  },
  lottery: {
    ...usual,
    label: "Lottery first",
    explanation:
      "A lottery breaks every tie first, then applicants apply to one program at a time.",
    tradeOff:
      "Ranking honestly is safest for applicants (without couples, reversions or list limits), but breaking ties blindly tends to place fewer people.",
    traces: true,
  },
  "program-proposing": {
    ...usual,
    label: "Programs propose",
    explanation: "A lottery breaks every tie first, then programs make offers down their lists.",
    tradeOff:
      "Meant for comparison: it places the same people as the lottery does, and none of them in a better tier.",
  },
  "applicant-optimal": {
    ...usual,
    label: "Improved for applicants",
    explanation:
      "Starts from the tiered result and moves applicants up for as long as no applicant loses and the result stays stable.",
    tradeOff:
      "No stable result is better for one applicant and worse for none, but the moves can override lottery order, and an applicant could gain by ranking tactically.",
  },
  "most-placed": {
    ...usual,
    label: "Most placed",
    explanation:
      "Searches the stable results for one that places the most people, and reports a proved limit on how many could be placed.",
    tradeOff:
      "Slower, may stop short of the limit, and settles ties by what places more people rather than by lottery, which can reward short lists.",
    searches: true,
  },
  strong: {
    ...usual,
    label: "Strongly stable",
    explanation:
      "Finds a result in which no applicant and program could pair up so that one gains and the other loses nothing.",
    tradeOff: "With ties there is often no such result, and then nobody is placed.",
    stability: "strong",
  },
  super: {
    ...usual,
    label: "Super-stable",
    explanation: "Finds a result that stays stable however the ties are broken.",
    tradeOff: "With many ties there is rarely such a result, and then nobody is placed.",
    stability: "super",
  },
  "best-ranks": {
    ...usual,
    label: "Best ranks",
    explanation:
      "For programs that do not rank: places as many people as possible, in the best tiers overall.",
    tradeOff:
      "Ranking tactically can pay, and with minimum sizes someone may be kept from a free seat so that their own program can run.",
    optimises: true,
    programsRank: false,
  },
};

/** For a name that was checked before it was stored. */
export function mechanismOf({ mechanism = defaultMechanism }: { mechanism?: string }): Mechanism {
  return mechanisms[mechanism as MechanismName];
}

export const objectiveNames = ["total", "greedy", "generous"] as const;
export type ObjectiveName = (typeof objectiveNames)[number];

export const defaultObjective: ObjectiveName = "total";

/** What `best-ranks` aims for, once as many as possible are placed. */
export const objectives: Readonly<Record<ObjectiveName, string>> = {
  total: "the best average tier",
  greedy: "the most in tier 1, then in tier 2, and so on",
  generous: "the fewest in the last tier, then in the one before, and so on",
};

export const criterionNames = ["distance", "rated-highest"] as const;
export type CriterionName = (typeof criterionNames)[number];

/** How an applicant chooses within a tier before the lottery does. */
export const criteria: Readonly<Record<CriterionName, { label: string; explanation: string }>> = {
  distance: {
    label: "Nearest program",
    explanation:
      "Among equally good offers, take the nearest program. Programs without a location come last.",
  },
  "rated-highest": {
    label: "Program that rates them highest",
    explanation:
      "Among equally good offers, take the program that put the applicant in its best tier.",
  },
};
