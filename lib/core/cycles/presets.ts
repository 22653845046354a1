// Pages import this file, so it must not reach the database.

import type { Field } from "@/generated/prisma/client";
import type { CycleKind } from "@/generated/prisma/enums";
import type { ChoiceRule } from "../fields/choice-rule";
import { cycleRules, type CycleRules } from "./cycle-settings";

/** What a new cycle of a kind starts with. */
interface Preset {
  label: string;
  description: string;
  rules: CycleRules;
  choiceRule: ChoiceRule;
  /** Those that the choice rule reads. */
  fields: Pick<Field, "key" | "label" | "type" | "seenByPrograms">[];
}

const USUAL = cycleRules.parse({});

export const PRESETS: Readonly<Record<CycleKind, Preset>> = {
  residency: {
    label: "Residency match",
    description: "Applicants apply to programs, and each side ranks the other by hand.",
    rules: USUAL,
    choiceRule: { method: "hand" },
    fields: [],
  },
  admissions: {
    label: "Admissions by score",
    description: "Candidates put programs in order, and programs take the highest scores.",
    rules: { ...USUAL, applicantTies: false },
    choiceRule: {
      method: "rule",
      eligibility: [],
      criteria: [{ kind: "sum", terms: [{ field: "score", weight: "1" }] }],
    },
    fields: [{ key: "score", label: "Score", type: "number", seenByPrograms: true }],
  },
  projects: {
    label: "Project allocation",
    description: "Students put projects in order, and each project takes anyone it has room for.",
    rules: { ...USUAL, mechanism: "best-ranks", applicantTies: false },
    choiceRule: { method: "everyone" },
    fields: [],
  },
};
