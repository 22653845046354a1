import type { CycleKind } from "@/generated/prisma/enums";
import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { NO, YES, type FieldValues } from "@/lib/core/fields/field-values";
import type { SeatRuleChanges } from "@/lib/core/seats/seat-rules";
import { DEMO_ACCOUNTS } from "@/lib/office/accounts/demo-accounts";
import { chance } from "./make-demo-market";

/* The demo's two cycles in which nobody ranks applicants by hand. All of it is invented. */

type PlannedProgram = [code: string, name: string, seats: number, minimumScore?: string];

export interface RuledCycle {
  kind: CycleKind;
  title: string;
  openCutoffs: boolean;
  /** Besides those of its kind. */
  fields: Pick<FieldDefinition, "key" | "label" | "type">[];
  seatRules: SeatRuleChanges;
  /** By institution. The first is that of `staff`. */
  programs: Record<string, PlannedProgram[]>;
  staff: string;
  applicants: number;
  codePrefix: string;
  choices: number;
  valuesOf(code: string): FieldValues;
  /** The applicant whom a visitor can be, with a draft that is not submitted. */
  visitor: { name: string; draft: string[]; values: FieldValues };
}

export const ADMISSIONS: RuledCycle = {
  kind: "admissions",
  title: "College Admissions",
  openCutoffs: true,
  fields: [{ key: "first_generation", label: "First in the family to study", type: "yesNo" }],
  seatRules: {
    default: {
      reserves: {
        quotas: [{ field: "first_generation", value: YES, percent: 15 }],
        order: "open-first",
        unfilled: "open",
      },
    },
  },
  programs: {
    "Ashgrove College": [
      ["ASH-MED", "Medicine", 8, "80"],
      ["ASH-LAW", "Law", 12, "70"],
      ["ASH-HIS", "History", 10],
    ],
    "Kestrel College of Technology": [
      ["KES-CS", "Computer Science", 14, "72.5"],
      ["KES-CIV", "Civil Engineering", 12, "60"],
      ["KES-ARC", "Architecture", 8, "65"],
    ],
    "Wren Valley College": [
      ["WRE-NUR", "Nursing", 16, "55"],
      ["WRE-ECO", "Economics", 14],
    ],
  },
  staff: DEMO_ACCOUNTS[5].name,
  applicants: 120,
  codePrefix: "C",
  choices: 4,
  valuesOf: (code) => ({
    score: String(45 + Math.round(55 * (chance(code, "maths") + chance(code, "essay"))) / 2),
    first_generation: chance(code, "family") < 0.2 ? YES : NO,
  }),
  visitor: {
    name: DEMO_ACCOUNTS[4].name,
    draft: ["ASH-MED", "KES-CS"],
    values: { score: "78.5", first_generation: NO },
  },
};

const SUPERVISORS: RuledCycle["programs"] = {
  [`Dr ${DEMO_ACCOUNTS[7].name}`]: [
    ["P01", "Counting birds by their song", 4],
    ["P02", "A map of street trees from photographs", 5],
  ],
  "Dr Anselm Okoro": [
    ["P03", "Timetables that survive a late train", 5],
    ["P04", "Fair rotas for night shifts", 4],
  ],
  "Prof. Mirela Dunne": [
    ["P05", "Reading water-damaged ledgers", 4],
    ["P06", "Spelling help for a small language", 5],
  ],
  "Dr Yannick Hale": [
    ["P07", "A weather station on one battery", 5],
    ["P08", "Finding leaks by listening to pipes", 4],
  ],
  "Prof. Sunita Marsh": [
    ["P09", "Board games for blind players", 5],
    ["P10", "Teaching fractions with sound", 5],
  ],
};

export const PROJECTS: RuledCycle = {
  kind: "projects",
  title: "Final-Year Projects",
  openCutoffs: false,
  fields: [],
  seatRules: { institutions: Object.keys(SUPERVISORS).map((name) => ({ name, capacity: 7 })) },
  programs: SUPERVISORS,
  staff: DEMO_ACCOUNTS[7].name,
  applicants: 34,
  codePrefix: "S",
  choices: 4,
  valuesOf: () => ({}),
  visitor: { name: DEMO_ACCOUNTS[6].name, draft: [], values: {} },
};
