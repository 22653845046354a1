import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { formatNumber } from "@/components/ui/format";
import type { CycleOverview } from "@/lib/core/cycles/cycle-overview";
import { sayIn, type Say } from "@/lib/core/cycles/say";
import type {
  ExplainedProgram,
  PlacementExplanation,
} from "@/lib/outcome/explanations/explain-placement";
import { PairExplained } from "./pair-explanation";
import { reasonWithScores } from "./reason-in-words";

function Programs<Program extends ExplainedProgram>(props: {
  programs: Program[];
  showsLottery: boolean;
  say: Say;
  reason?: (program: Program) => string;
}): ReactNode {
  return (
    <ul className="divide-y">
      {props.programs.map((program) => (
        <li key={program.code} className="space-y-0.5 py-3 first:pt-0 last:pb-0">
          <p className="text-muted text-xs">
            {props.say`Your tier ${program.tier}`}
            {props.showsLottery && ` · your lottery position ${formatNumber(program.lottery)}`}
          </p>
          <p className="font-medium">{program.name}</p>
          {props.reason && <p className="max-w-prose text-sm">{props.reason(program)}</p>}
        </li>
      ))}
    </ul>
  );
}

function Lottery(props: PlacementExplanation & { say: Say }): ReactNode {
  const { lottery, placed, say, optimises } = props;
  const { position, outOf, isDecisive } = lottery;
  const shown = position ?? placed?.lottery;
  if (optimises) {
    return (
      <Card
        title="The lottery"
        description={`It only chooses between results that are equally good overall, and may have changed nothing.${position === null ? "" : ` You drew ${formatNumber(position)} of ${formatNumber(outOf)}. Lower is luckier.`}`}
      />
    );
  }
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
        {position === null &&
          say`Each program, or group with a shared limit, had its own draw, from 1 to ${formatNumber(outOf)}. `}
        {say("Lower is luckier. It matters only between people whom a program ranked equally")}
        {isDecisive ? "." : ", and this cycle's method can overrule it."}
      </p>
    </Card>
  );
}

function introduce(explanation: PlacementExplanation, say: Say): string {
  const { placed, better, openCutoffs, optimises } = explanation;
  if (better.length === 0) {
    return placed
      ? say`${placed.name} was ${say.hasTiers ? "in " : ""}your top tier. There is no program that you preferred.`
      : say(
          "No program was on your list when the cycle closed, because no list was submitted, it was empty, or you withdrew.",
        );
  }
  const result = placed
    ? say`The match placed you at ${placed.name}, ${say.hasTiers ? "from " : ""}your tier ${placed.tier}.`
    : say("None of the programs on your list had a place for you.");
  if (optimises) {
    return `${result} ${say("The method places as many applicants as it can, in their best choices overall. Moving you up would not have given a better result overall. Between equally good results, the lottery decides.")}`;
  }
  return `${result} ${openCutoffs ? say("This cycle shows where each program drew its line.") : say("Programs' lists are confidential, like yours, so this page does not say how any of them ranked you.")}`;
}

export function PlacementExplained(props: {
  explanation: PlacementExplanation;
  cycle: CycleOverview;
}): ReactNode {
  const { placed, better, equal, lottery, pair, reservedFor } = props.explanation;
  const [say, sayOfPrograms] = [sayIn(props.cycle), sayIn(props.cycle, "program")];
  const showsLottery = lottery.position === null;
  return (
    <div className="grid items-start gap-6 lg:grid-cols-[2fr_1fr]">
      <div className="flex min-w-0 flex-col gap-6">
        {pair ? (
          <PairExplained {...pair} say={say} />
        ) : (
          <Card
            title={placed && better.length > 0 ? say("Why not a higher tier?") : "Why this result?"}
            description={introduce(props.explanation, say)}
          >
            {better.length > 0 && (
              <Programs
                programs={better}
                showsLottery={showsLottery}
                say={say}
                reason={(program) => reasonWithScores(program, sayOfPrograms)}
              />
            )}
          </Card>
        )}
        {reservedFor && (
          <Card
            title="Your seat"
            description={`It is one of those reserved for “${reservedFor}”. Nobody learns that from the result, unless they may already see that you qualify.`}
          />
        )}
        {pair && better.length > 0 && (
          <Card
            title={say("Your programs in those pairs")}
            description={say(
              "This cycle shows where each program drew its line. Your partner sees the same for theirs.",
            )}
          >
            <Programs
              programs={better}
              showsLottery={showsLottery}
              say={say}
              reason={(program) => reasonWithScores(program, sayOfPrograms)}
            />
          </Card>
        )}
        {equal.length > 0 && (
          <Card
            title={say("Others in the same tier")}
            description="You ranked these as equal to your place, so the match was free to give you any that would take you."
          >
            <Programs programs={equal} showsLottery={showsLottery} say={say} />
          </Card>
        )}
      </div>
      <Lottery {...props.explanation} say={say} />
    </div>
  );
}
