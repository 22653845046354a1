import type { OutputTable } from "@/lib/formats/write-table";
import { toTables } from "./write-sheets";

/** One small market in the standard files. */
export const CSV_TEMPLATES = toTables({
  programs: [
    {
      id: "north-med",
      capacity: 2,
      name: "Internal Medicine",
      institution: "North Hospital",
      ranking: [["A1", "A2"], ["A3"]],
    },
    {
      id: "south-surg",
      capacity: 1,
      name: "Surgery",
      institution: "South Hospital",
      ranking: [["A3"], ["A1"]],
    },
  ],
  applicants: [
    {
      id: "A1",
      name: "Ana Ruiz",
      email: "ana@example.org",
      ranking: [["south-surg"], ["north-med"]],
    },
    { id: "A2", name: "Ben Okafor", email: "ben@example.org", ranking: [["north-med"]] },
    { id: "A3", name: "Cy Tran", email: "cy@example.org", ranking: [["north-med", "south-surg"]] },
  ],
  couples: [],
  staff: [
    {
      institution: "North Hospital",
      name: "Dana Weiss",
      email: "dana@example.org",
      role: "director",
    },
    {
      institution: "South Hospital",
      name: "Eli Novak",
      email: "eli@example.org",
      role: "coordinator",
    },
  ],
});

const instructions: OutputTable = {
  name: "instructions",
  columns: ["sheet", "how to fill it in"],
  rows: [
    ["all", "Replace the example rows. Delete any sheet that you do not need."],
    ["programs", "One row for each program: an id of your choice and its number of seats."],
    ["applicants", "One row for each applicant. An address lets you invite them."],
    ["applicant-rankings", "One row for each choice. Tier 1 is best; equal tiers tie."],
    ["program-rankings", "The same for programs. Anyone left out is not acceptable."],
    ["staff", "Coordinators edit their institution's lists; directors also submit them."],
  ],
};

export const TEMPLATE_SHEETS: readonly OutputTable[] = [instructions, ...CSV_TEMPLATES];
