import { changeChoiceRules } from "@/lib/market/choice/change-rules";
import { loadValues } from "@/lib/market/fields/load-values";
import { db } from "@/lib/platform/database";
import { makeCycle } from "./cycles";

/** Who sees each: `exam` everyone, `essay` too, `need` the office and the applicant, `flag` the office. */
export const FIELDS = [
  { key: "exam", label: "Exam", type: "number", seenByPrograms: true },
  { key: "essay", label: "Essay", type: "link", filledBy: "applicant", seenByPrograms: true },
  { key: "need", label: "Need", type: "choice", options: ["Low", "High"] },
  { key: "flag", label: "Flagged", type: "yesNo", seenByApplicant: false },
  {
    key: "interview",
    label: "Interview",
    type: "number",
    subject: "application",
    filledBy: "program",
    seenByApplicant: false,
    seenByPrograms: true,
  },
] as const;

export async function addFields(cycleId: string, fields: readonly object[] = FIELDS) {
  await db.field.createMany({
    data: fields.map((field, position) => ({ ...field, cycleId, position })),
  });
}

export const sum = (weights: Record<string, string>) => ({
  kind: "sum",
  terms: Object.entries(weights).map(([field, weight]) => ({ field, weight })),
});

export const ruleOf = (criteria, eligibility = []) => ({ method: "rule", eligibility, criteria });

/** `smallMarket` with fields, and exam scores of 70 for ana, 90 for ben and 80.5 for cy. */
export async function makeScoredCycle({ rule = ruleOf([sum({ exam: "1" })]), ...options } = {}) {
  const cycle = await makeCycle(options);
  const { asAdmin, cycleId } = cycle;
  await addFields(cycleId);
  const setValues = (byCode, program?: string) =>
    loadValues({
      ...asAdmin,
      rows: Object.entries(byCode).map(([applicant, values]) => ({ applicant, program, values })),
    });
  const setRules = (changes) =>
    changeChoiceRules({ ...asAdmin, reason: "A test", setAsideLists: true, ...changes });
  await setValues({ ana: { exam: "70" }, ben: { exam: "90" }, cy: { exam: "80.5" } });
  await setRules({ default: rule });
  return { ...cycle, setValues, setRules };
}
