import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { formatNumber } from "@/components/ui/format";
import type {
  ExplainedProgram,
  PlacementExplanation,
} from "@/lib/outcome/explanations/explain-placement";
import type { WhyNot } from "@/lib/outcome/explanations/why-not";
import { PairExplained } from "./pair-explanation";

function reasonInWords(why: WhyNot, lottery: number): string {
  switch (why.kind) {
    case "no-seats":
      return "It offered no seats in this cycle.";
    case "undisclosed":
      return "It filled its seats with people it ranked at least as highly as you, or it did not rank you.";
    case "would-take":
      return `It put you in its tier ${why.tier}, and would have taken you alone. Your partner could not be given the other half of these pairs.`;
    case "not-ranked":
      return `It did not rank you.${why.cutoff ? ` It took people down to its tier ${why.cutoff.tier}.` : ""}`;
    case "below-cutoff":
      return `It put you in its tier ${why.tier}, and its seats were full by its tier ${why.cutoff.tier}.`;
    case "lost-lottery":
      return `It put you in its tier ${why.tier}, where its seats ran out. The last of them went to lottery position ${formatNumber(why.cutoff.lottery)}, and yours is ${formatNumber(lottery)}.`;
    case "lost-tie":
      return `It put you in its tier ${why.tier}, where its seats ran out. This cycle's method settles such a tie by what suits applicants as a whole, not only by lottery.`;
  }
}

function Programs<Program extends ExplainedProgram>(props: {
  programs: Program[];
  showsLottery: boolean;
  reason?: (program: Program) => string;
}): ReactNode {
  return (
    <ul className="divide-y">
      {props.programs.map((program) => (
        <li key={program.code} className="space-y-0.5 py-3 first:pt-0 last:pb-0">
          <p className="text-muted text-xs">
            Your tier {program.tier}
            {props.showsLottery && ` · your lottery position ${formatNumber(program.lottery)}`}
          </p>
          <p className="font-medium">{program.name}</p>
          {props.reason && <p className="max-w-prose text-sm">{props.reason(program)}</p>}
        </li>
      ))}
    </ul>
  );
}

function Lottery({ lottery, placed }: PlacementExplanation): ReactNode {
  const { position, outOf, isDecisive } = lottery;
  const shown = position ?? placed?.lottery;
  return (
    <Card title="Your lottery position">
      {shown !== undefined && (
        <p>
          <span className="heading text-5xl tabular-nums">{formatNumber(shown)}</span>{" "}
          <span className="text-muted">
            of {formatNumber(outOf)}
            {position === null && ` at ${placed?.name}`}
          </span>
        </p>
      )}
      <p className="text-muted text-sm">
        {position === null && `Each program had its own draw, from 1 to ${formatNumber(outOf)}. `}
        Lower is luckier. It matters only between people whom a program ranked equally
        {isDecisive ? "." : ", and this cycle's method can overrule it."}
      </p>
    </Card>
  );
}

function introduce({ placed, better, openCutoffs }: PlacementExplanation): string {
  if (better.length === 0) {
    return placed
      ? `${placed.name} was in your top tier. There is no program that you preferred.`
      : "No program was on your list when the cycle closed, because no list was submitted, it was empty, or you withdrew.";
  }
  const result = placed
    ? `You are placed at ${placed.name}, from your tier ${placed.tier}.`
    : "None of the programs on your list had a place for you.";
  return `${result} ${openCutoffs ? "This cycle shows where each program drew its line." : "Programs' lists are confidential, like yours, so this page does not say how any of them ranked you."}`;
}

export function PlacementExplained(props: { explanation: PlacementExplanation }): ReactNode {
  const { placed, better, equal, lottery, pair } = props.explanation;
  const showsLottery = lottery.position === null;
  return (
    <div className="grid items-start gap-6 lg:grid-cols-[2fr_1fr]">
      <div className="flex min-w-0 flex-col gap-6">
        {pair ? (
          <PairExplained {...pair} />
        ) : (
          <Card
            title={placed && better.length > 0 ? "Why not a higher tier?" : "Why this result?"}
            description={introduce(props.explanation)}
          >
            {better.length > 0 && (
              <Programs
                programs={better}
                showsLottery={showsLottery}
                reason={({ why, lottery }) => reasonInWords(why, lottery)}
              />
            )}
          </Card>
        )}
        {pair && better.length > 0 && (
          <Card
            title="Your programs in those pairs"
            description="This cycle shows where each program drew its line. Your partner sees the same for theirs."
          >
            <Programs
              programs={better}
              showsLottery={showsLottery}
              reason={({ why, lottery }) => reasonInWords(why, lottery)}
            />
          </Card>
        )}
        {equal.length > 0 && (
          <Card
            title="Others in the same tier"
            description="You ranked these as equal to your place, so the match was free to give you any that would take you."
          >
            <Programs programs={equal} showsLottery={showsLottery} />
          </Card>
        )}
      </div>
      <Lottery {...props.explanation} />
    </div>
  );
}
