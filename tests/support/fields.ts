import { db } from "@/lib/platform/database";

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
