import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { SelectField } from "@/components/ui/select-field";
import { check } from "@/lib/matching/checker/check";
import type { Market } from "@/lib/matching/market";
import type { Assignment, Pairing } from "@/lib/matching/result";
import { matchGreedily } from "./greedy";
import { MarketPicture } from "./market-picture";
import { linksOf } from "./story";

function explain(market: Market, held: Pairing[], { applicant, program }: Pairing): string {
  const own = held.find((pair) => pair.applicant === applicant)?.program ?? "no place";
  const { capacity, ranking } = market.programs.find(({ id }) => id === program)!;
  const holders = held.filter((pair) => pair.program === program).map((pair) => pair.applicant);
  const weakest = ranking.flat().findLast((id) => holders.includes(id));
  const reason =
    holders.length < capacity ? "has a free seat" : `prefers ${applicant} to ${weakest}`;
  return `${applicant} prefers ${program} to ${own}, and ${program} ${reason}.`;
}

export function OwnMatching({
  market,
  stable,
}: {
  market: Market;
  stable: readonly Assignment[];
}): ReactNode {
  const [chosen, setChosen] = useState<readonly Assignment[] | null>(null);
  const programs = market.programs.map(({ id }) => id);
  const wanted = chosen ?? matchGreedily(market);
  // The lists may have been edited since these places were chosen.
  const assignments = market.applicants.map(({ id }, index) => ({
    applicant: id,
    program: programs.find((program) => program === wanted[index]?.program) ?? null,
  }));
  const held = assignments.filter((pair): pair is Pairing => pair.program !== null);
  const { faults, placed, ...verdict } = check(market, assignments);
  const blocking = faults.length > 0 ? [] : verdict.blockingPairs;
  const problems = [
    ...faults.map(({ message }) => message),
    ...blocking.map((pair) => explain(market, held, pair)),
  ];
  const failure =
    faults.length > 0
      ? "Not a valid matching"
      : `Not stable: ${countOf(blocking.length, "blocking pair")}`;

  return (
    <div className="grid grid-cols-1 items-start gap-x-8 gap-y-4 lg:grid-cols-[3fr_2fr]">
      <MarketPicture
        market={market}
        links={[...linksOf("held", held), ...linksOf("blocking", blocking)]}
        legend={["held", "blocking"]}
      />
      <div className="space-y-4">
        <div className="flex flex-wrap gap-2">
          <Button variant="secondary" size="sm" onClick={() => setChosen(null)}>
            First come, first served
          </Button>
          <Button variant="secondary" size="sm" onClick={() => setChosen(stable)}>
            The engine’s result
          </Button>
        </div>
        <div className="grid grid-cols-3 gap-3">
          {assignments.map(({ applicant, program }, index) => (
            <SelectField
              key={applicant}
              name={applicant}
              label={`Place of ${applicant}`}
              value={program ?? ""}
              options={[
                { value: "", label: "None" },
                ...programs.map((id) => ({ value: id, label: id })),
              ]}
              onChange={(event) =>
                setChosen(
                  assignments.with(index, { applicant, program: event.target.value || null }),
                )
              }
            />
          ))}
        </div>
        <Notice
          role="status"
          tone={verdict.stable ? "success" : "danger"}
          title={verdict.stable ? "Stable" : failure}
        >
          {verdict.stable && (
            <p>{placed} placed, and no applicant and program would both rather have each other.</p>
          )}
          {problems.map((problem) => (
            <p key={problem}>{problem}</p>
          ))}
        </Notice>
      </div>
    </div>
  );
}
