import { expect, test } from "vitest";
import { ordinal, sayIn } from "@/lib/core/cycles/say";

const TIES = { applicantTies: true, programTies: true };
const PROJECTS = { ...TIES, kind: "projects", applicantTies: false } as const;

test("a residency reads as it is written", () => {
  const text = "An applicant's top tier, tier 2, programs and an institution.";
  expect(sayIn({ ...TIES, kind: "residency" })(text)).toBe(text);
});

test("nouns change with their articles, plurals and capitals", () => {
  const text = "An applicant ranks programs. Institutions’ staff add an institution's program.";
  expect(sayIn(PROJECTS)(text)).toBe(
    "A student ranks projects. Supervisors’ staff add a supervisor's project.",
  );
  expect(sayIn({ kind: "admissions", rules: TIES })(text)).toBe(
    "A candidate ranks programs. Colleges’ staff add a college's program.",
  );
});

test("tiers are choices only on the side without ties", () => {
  const text = "Tier 2 of 12 tiers, the top tier, tier 23";
  expect(sayIn(PROJECTS)(text)).toBe("Second choice of 12 choices, the first choice, 23rd choice");
  expect(sayIn(PROJECTS, "program")(text)).toBe(text);
  expect([10, 11, 12, 21, 102, 113].map(ordinal).join()).toBe("tenth,11th,12th,21st,102nd,113th");
});

test("users' text is left alone", () => {
  const name = "Tier 1 Program for an applicant";
  expect(sayIn(PROJECTS)`The program ${name} is in tier ${3}.`).toBe(
    `The project ${name} is in third choice.`,
  );
});

test("a student is placed on a project, and anyone else at a program", () => {
  const said = ["projects", "admissions"].map((kind) =>
    sayIn({ kind, applicantTies: true, programTies: true })("Placed at a program"),
  );
  expect(said).toEqual(["Placed on a project", "Placed at a program"]);
});
