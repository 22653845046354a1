import type { Answers, Problem, Question, Report, SheetAccount } from "./reading";

const PROBLEMS_KEPT = 200;

/** Gathers what a reading turns up, so that every mistake and question is reported at once. */
export class Findings {
  readonly sheets: SheetAccount[] = [];
  readonly warnings: string[] = [];
  private readonly problems: Problem[] = [];
  private readonly questions = new Map<string, Question>();
  private readonly causes: Problem[] = [];
  /** The keys of the answers that had an effect. */
  readonly used = new Set<string>();
  encoding?: string;
  private problemCount = 0;

  constructor(readonly answers: Answers = {}) {}

  /** Pass a function when the wording is costly: it is called only for problems that are kept. */
  problem(problem: Problem | (() => Problem), count = 1): void {
    this.problemCount += count;
    if (this.problems.length === PROBLEMS_KEPT) return;
    this.problems.push(typeof problem === "function" ? problem() : problem);
  }

  /** A problem that stands for many, and is listed before the others. */
  cause(problem: Problem): void {
    this.problemCount++;
    this.causes.push(problem);
  }

  /** An answer given without being asked for. */
  given(key: string): string | undefined {
    if (!Object.hasOwn(this.answers, key)) return undefined;
    this.used.add(key);
    return this.answers[key];
  }

  /** The answer, or else the `usual` one. Without either, the question stays open. */
  ask<Value extends string>(
    key: string,
    prompt: string,
    labels: Partial<Record<Value, string>>,
    usual?: string,
  ): Value | undefined {
    const choices = Object.entries(labels).map(([value, label]) => ({ value, label: `${label}` }));
    const answer = choices.find(({ value }) => value === this.given(key))?.value ?? usual;
    const earlier = this.questions.get(key);
    if (!earlier || (earlier.answer !== undefined && answer === undefined))
      this.questions.set(key, { key, prompt, choices, answer });
    return answer as Value | undefined;
  }

  get settled(): boolean {
    const questions = [...this.questions.values()];
    return this.problemCount === 0 && questions.every(({ answer }) => answer !== undefined);
  }

  report(): Report {
    const { sheets, problemCount, encoding } = this;
    const warnings = [...new Set(this.warnings)];
    const inOrder = this.problems.toSorted(
      (a, b) =>
        (a.file ?? "").localeCompare(b.file ?? "") ||
        (a.row ?? 0) - (b.row ?? 0) ||
        (a.column ?? "").padStart(3).localeCompare((b.column ?? "").padStart(3)),
    );
    const problems = [...this.causes, ...inOrder];
    return {
      sheets,
      warnings,
      problems,
      problemCount,
      encoding,
      questions: [...this.questions.values()],
    };
  }
}
