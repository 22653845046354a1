import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { countOf } from "@/components/ui/format";
import { ordinal, type Say } from "@/lib/core/cycles/say";
import type { PairExplanation } from "@/lib/outcome/explanations/explain-pair";
import { TierList } from "./tier-list";

const SHOWN_UNASKED = 12;

export function PairExplained({
  members,
  tier,
  better,
  say,
}: PairExplanation & { say: Say }): ReactNode {
  const pairs = better.flat().length;
  const where = say.hasTiers
    ? `in ${tier === 1 ? "the top tier" : `tier ${tier}`} of your joint list`
    : `your ${ordinal(tier ?? 1)} choice`;
  const result =
    tier === null
      ? "No pair on your joint list could be given to you."
      : `This pair was ${where}.${tier === 1 ? " There is none that you preferred." : ""}`;
  return (
    <Card title="Why this result?" description={result}>
      <DescriptionList
        items={members.map(({ name, program }) => ({ label: name, value: program ?? "Unplaced" }))}
      />
      {pairs > 0 && (
        <>
          <p className="max-w-prose text-sm">
            {say(
              "In each pair below, at least one program did not rank the one of you who would go there, or had no room beside people it ranked at least as highly.",
            )}{" "}
            {say`The first program is for ${members[0].name}, and the second for ${members[1].name}.`}
          </p>
          <details className="rounded-xl border px-4 py-3" open={pairs <= SHOWN_UNASKED}>
            <summary className="cursor-pointer text-sm font-medium">
              {countOf(pairs, "pair")} that you preferred
            </summary>
            <div className="pt-3">
              <TierList tiers={better} />
            </div>
          </details>
        </>
      )}
    </Card>
  );
}
