import type { Answers, Problem, Question, Report, SheetAccount } from "./reading";

const PROBLEMS_KEPT = 200;

/** Gathers what a reading turns up, so that every mistake and question is reported at once. */
export class Findings {
  readonly sheets: SheetAccount[] = [];
  readonly warnings: string[] = [];
  private readonly problems: Problem[] = [];
  private readonly questions = new Map<string, Question>();
  private problemCount = 0;

  constructor(private readonly answers: Answers = {}) {}

  /** Pass a function when the wording is costly: it is called only for problems that are kept. */
  problem(problem: Problem | (() => Problem)): void {
    if (++this.problemCount > PROBLEMS_KEPT) return;
    this.problems.push(typeof problem === "function" ? problem() : problem);
  }

  /** An answer given without being asked for. */
  given(key: string): string | undefined {
    return Object.hasOwn(this.answers, key) ? this.answers[key] : undefined;
  }

  /** The answer if there is one; otherwise the question stays open and the reading cannot finish. */
  ask<Value extends string>(
    key: string,
    prompt: string,
    labels: Partial<Record<Value, string>>,
  ): Value | undefined {
    const choices = Object.entries(labels).map(([value, label]) => ({ value, label: `${label}` }));
    const answer = choices.find(({ value }) => value === this.given(key))?.value;
    if (!this.questions.has(key)) this.questions.set(key, { key, prompt, choices, answer });
    return answer as Value | undefined;
  }

  get settled(): boolean {
    const questions = [...this.questions.values()];
    return this.problemCount === 0 && questions.every(({ answer }) => answer !== undefined);
  }

  report(): Report {
    const { sheets, warnings, problemCount } = this;
    const problems = this.problems.toSorted(
      (a, b) => (a.file ?? "").localeCompare(b.file ?? "") || (a.row ?? 0) - (b.row ?? 0),
    );
    return { sheets, warnings, problems, problemCount, questions: [...this.questions.values()] };
  }
}
