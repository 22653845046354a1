import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import type { Report } from "@/lib/formats/sheets/reading";

/** What people wrote is quoted. Roles have hyphens, and a spreadsheet program is no project. */
const KEPT = String.raw`"[^"]*"|“[^”]*”|\w+(?:-\w+)+|spreadsheet program`;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** The reader speaks of applicants and programs. This puts what it says into a cycle's words. */
export function rewordReport<Whole extends Report>(report: Whole, cycle: Vocabulary): Whole {
  // "Tier" is a column's heading here, whether or not the cycle has ties.
  const say = sayIn({ kind: cycle.kind, applicantTies: true, programTies: true });
  const files = report.sheets.map(({ file }) => file).sort((a, b) => b.length - a.length);
  const kept = new RegExp(`(${[...files.map(escaped), KEPT].join("|")})`);
  const reword = (text: string): string =>
    text
      .split(kept)
      .map((part, at) => (at % 2 === 0 ? say(part) : part))
      .join("");
  return {
    ...report,
    warnings: report.warnings.map(reword),
    sheets: report.sheets.map((sheet) => ({
      ...sheet,
      readAs: reword(sheet.readAs),
      notes: sheet.notes.map(reword),
    })),
    questions: report.questions.map((question) => ({
      ...question,
      prompt: reword(question.prompt),
      choices: question.choices.map((choice) => ({ ...choice, label: reword(choice.label) })),
    })),
    problems: report.problems.map(({ cause, suggestion, fix, ...place }) => ({
      ...place,
      cause: reword(cause),
      suggestion: suggestion && reword(suggestion),
      fix: fix && { ...fix, label: reword(fix.label) },
    })),
  };
}
