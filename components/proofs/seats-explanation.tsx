import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { countOf, formatNumber } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import type { SeatsExplanation } from "@/lib/outcome/explanations/explain-seats";

function reasonsOf(
  { seats, filled, ranked, revertedTo, received, allowsCouples, byRule }: SeatsExplanation,
  say: Say,
): string[] {
  const empty = seats - filled;
  const others = (ranked ?? filled) - filled;
  return [
    received > 0 &&
      say`The program received ${countOf(received, "seat")} that others could not fill.`,
    byRule &&
      empty > 0 &&
      (ranked === null
        ? "Everyone else who applied was not eligible, did not rank you, or was placed elsewhere."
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
      `${countOf(others, say("applicant"))} on your list ${others === 1 ? "is" : "are"} not on your roster. ${empty > 0 ? "Each" : "Anyone you ranked above someone on your roster"} was placed somewhere they ranked at least as highly, ${allowsCouples ? "ranked pairs with a partner (which this cycle allows anyone), " : ""}or did not rank you. Their lists are confidential, like yours, so this page does not say which.`,
    empty > 0 && revertedTo !== null && `The empty seats passed to ${revertedTo}.`,
  ].filter((reason) => reason !== false);
}

export function SeatsExplained({
  explanation,
  say,
}: {
  explanation: SeatsExplanation;
  say: Say;
}): ReactNode {
  const { seats, filled } = explanation;
  const title =
    filled < seats
      ? `Why ${countOf(seats - filled, "seat")} ${explanation.revertedTo === null ? "stayed empty" : "passed on"}`
      : filled === 0
        ? say("The program offered no seats")
        : "Every seat is filled";
  return (
    <Card title={title}>
      {reasonsOf(explanation, say).map((reason) => (
        <p key={reason} className="max-w-prose text-sm">
          {reason}
        </p>
      ))}
    </Card>
  );
}
