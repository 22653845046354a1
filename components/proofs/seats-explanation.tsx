import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { countOf, formatNumber } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import { describeLimit } from "@/lib/core/seats/describe-seats";
import type { SeatsExplanation } from "@/lib/outcome/explanations/explain-seats";

/** A sentence, or one that leads into a list. */
type Reason = string | [lead: string, ...ways: string[]];

/** How someone who could have been placed here can be missing from the roster. */
function waysOut({ seats, filled, ...rules }: SeatsExplanation, say: Say): string[] {
  return [
    filled >= seats && "Your seats went to people who stood at least as high on your list.",
    "They were placed somewhere that they ranked at least as highly.",
    "They did not rank you.",
    rules.allowsCouples && "They took part as a couple, and the place had to suit a partner too.",
    rules.fullGroup && "The shared limit was reached.",
    rules.reserves && "They could not have a reserved seat.",
    rules.lastTie === "reject" && "They were in or below a tie that did not fit.",
    rules.optimises && filled < seats && say("Another program needed them for its minimum size."),
  ].flatMap((way) => way || []);
}

function reasonsOf(explanation: SeatsExplanation, say: Say): Reason[] {
  const { seats, filled, ranked, revertedTo, received, byRule, closedBelow, fullGroup } =
    explanation;
  if (closedBelow) {
    return [
      `It needs at least ${countOf(closedBelow, say("applicant"))}, and the match left it short.`,
    ];
  }
  const empty = seats - filled;
  const others = (ranked ?? filled) - filled;
  // Full, and with nobody preferred, it has nothing to explain.
  const hasNoOrder = explanation.optimises === true && empty <= 0;
  const ways = waysOut(explanation, say);
  const reasons: (Reason | false)[] = [
    empty < 0 &&
      `All who tied at the last seat got in, which makes ${formatNumber(-empty)} more than its seats.`,
    empty > 0 &&
      fullGroup !== undefined &&
      `${describeLimit(fullGroup.name, fullGroup.seats, say)}, and was full.`,
    empty > 0 &&
      explanation.reserves === "empty" &&
      "Reserved seats that nobody can take stay empty.",
    received > 0 &&
      say`The program received ${countOf(received, "seat")} that others could not fill.`,
    byRule &&
      empty > 0 &&
      (ranked === null
        ? [
            "For everyone else who applied, one of these is the reason:",
            "They were not eligible.",
            ...ways,
          ]
        : `Of those who applied, ${formatNumber(ranked)} ${ranked === 1 ? "was" : "were"} eligible.`),
    !byRule &&
      empty > 0 &&
      ranked === 0 &&
      say(
        "Nobody was on the program's list when the cycle closed, and only ranked applicants can be placed.",
      ),
    !byRule &&
      empty > 0 &&
      ranked !== null &&
      ranked > 0 &&
      ranked < seats &&
      `You ranked ${countOf(ranked, say("applicant"))} for ${countOf(seats, "seat")}, so at least ${formatNumber(seats - ranked)} had to stay empty.`,
    others > 0 &&
      hasNoOrder &&
      `${countOf(others, say("other applicant"))} asked for a seat. Their lists are confidential, so this page does not say what they got.`,
    others > 0 &&
      !hasNoOrder && [
        `${countOf(others, say("applicant"))} on your list ${others === 1 ? "was" : "were"} not placed with you by the match. ${others === 1 ? "One" : "For each, one"} of these is the reason:`,
        ...ways,
      ],
    others > 0 &&
      !hasNoOrder &&
      "Their lists are confidential, like yours, so this page does not say which.",
    empty > 0 && revertedTo !== null && `The empty seats passed to ${revertedTo}.`,
  ];
  return reasons.filter((reason) => reason !== false);
}

export function SeatsExplained({
  explanation,
  say,
}: {
  explanation: SeatsExplanation;
  say: Say;
}): ReactNode {
  const { seats, filled } = explanation;
  const title = explanation.closedBelow
    ? say("Why the program did not run")
    : filled < seats
      ? `Why ${countOf(seats - filled, "seat")} ${explanation.revertedTo === null ? "stayed empty" : "passed on"}`
      : filled === 0
        ? say("The program offered no seats")
        : "The match filled every seat";
  return (
    <Card title={title}>
      {reasonsOf(explanation, say).map((reason) => {
        const [lead, ...ways] = [reason].flat();
        return (
          <div key={lead} className="max-w-prose space-y-1 text-sm">
            <p>{lead}</p>
            {ways.length > 0 && (
              <ul className="list-disc space-y-1 pl-5">
                {ways.map((way) => (
                  <li key={way}>{way}</li>
                ))}
              </ul>
            )}
          </div>
        );
      })}
    </Card>
  );
}
