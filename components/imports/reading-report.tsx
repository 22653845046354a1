import type { ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { RadioCards } from "@/components/ui/radio-cards";
import { joinNames } from "@/lib/core/names";
import {
  describePlace,
  type Problem,
  type Question,
  type Report,
  type SheetAccount,
} from "@/lib/formats/sheets/reading";

const PROBLEMS_IN_FULL = 12;

export function QuestionFields({ questions }: { questions: readonly Question[] }): ReactNode {
  return questions.map(({ key, prompt, choices, answer }) => (
    <RadioCards
      key={key}
      name={`answer:${key}`}
      label={prompt}
      options={choices}
      defaultValue={answer}
      required
    />
  ));
}

export function ProblemList({
  problems,
  problemCount,
  offer,
}: Pick<Report, "problems" | "problemCount"> & {
  offer?: (fix: NonNullable<Problem["fix"]>) => ReactNode;
}): ReactNode {
  const scrolls = problems.length > PROBLEMS_IN_FULL;
  return (
    <>
      <ul
        tabIndex={0}
        aria-label="Mistakes"
        className={cn("divide-y rounded-xl border text-sm", scrolls && "max-h-96 overflow-y-auto")}
      >
        {problems.map((problem, at) => (
          <li
            key={at}
            className="grid gap-x-4 gap-y-0.5 px-4 py-2.5 wrap-anywhere sm:grid-cols-[2fr_3fr]"
          >
            <span className="text-muted">{describePlace(problem) || "All files together"}</span>
            <div className="space-y-2">
              <p>
                {problem.cause} <strong className="font-medium">{problem.suggestion}</strong>
              </p>
              {problem.fix && offer?.(problem.fix)}
            </div>
          </li>
        ))}
      </ul>
      {scrolls && (
        <p className="text-muted text-sm">Scroll the list to see all {problems.length}.</p>
      )}
      {problemCount > problems.length && (
        <p className="text-muted text-sm">
          These are the first {problems.length} of {formatNumber(problemCount)}.
        </p>
      )}
    </>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warning">
      {warnings.map((warning) => (
        <p key={warning} className="wrap-anywhere">
          {warning}
        </p>
      ))}
    </Notice>
  );
}

export function SampleTiers({
  tiers,
  moreTiers,
}: Omit<NonNullable<SheetAccount["sample"]>, "ranker">): ReactNode {
  if (tiers.length === 0) return <p className="text-muted">An empty list.</p>;
  return (
    <ol className="space-y-1.5">
      {tiers.map(({ members, more, value }, at) => (
        <li key={at} className="flex gap-3">
          <span className="text-muted w-9 shrink-0">{at === 0 ? "Best" : "Then"}</span>
          <span className="min-w-0 flex-1 wrap-anywhere">
            {joinNames(members, " · ")}
            <span className="text-muted">
              {more > 0 && ` and ${formatNumber(more)} more`}
              {value !== undefined && `, with ${Number(value.toPrecision(6))}`}
            </span>
          </span>
        </li>
      ))}
      {moreTiers > 0 && <li className="text-muted pl-12">and so on</li>}
    </ol>
  );
}
