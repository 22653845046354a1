"use client";

import { useEffect, useMemo, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { TextField } from "@/components/ui/text-field";
import type { Market } from "@/lib/matching/market";
import type { MatchResult } from "@/lib/matching/result";
import { solve } from "@/lib/matching/solve";
import { EXAMPLES } from "./examples";
import { SideEditor } from "./market-editor";
import { readMarket, writeMarket } from "./market-text";
import { OwnMatching } from "./own-matching";
import { RoundStepper } from "./round-stepper";

export function Playground(): ReactNode {
  const [example, setExample] = useState(EXAMPLES[0]);
  return (
    <>
      <div
        role="group"
        aria-label="Examples"
        className="grid grid-cols-2 gap-2 sm:flex sm:flex-wrap"
      >
        {EXAMPLES.map((choice) => (
          <Button
            key={choice.label}
            variant={choice === example ? "primary" : "secondary"}
            className="max-sm:px-1"
            aria-pressed={choice === example}
            onClick={() => setExample(choice)}
          >
            {choice.label}
          </Button>
        ))}
      </div>
      <Experiment key={example.label} start={example.market} lesson={example.lesson} />
    </>
  );
}

/** The last market that could be read, with its result. */
function useMatch(
  market: Market | null,
  seed: string,
): { market: Market; result: MatchResult } | null {
  const [match, setMatch] = useState<ReturnType<typeof useMatch>>(null);
  useEffect(() => {
    if (!market) return;
    let current = true;
    void solve(market, { mechanism: "tiered", seed, trace: true }).then(
      (result) => current && setMatch({ market, result }),
    );
    return () => void (current = false);
  }, [market, seed]);
  return match;
}

function Experiment({ start, lesson }: { start: Market; lesson: string }): ReactNode {
  const original = useMemo(() => writeMarket(start), [start]);
  const [text, setText] = useState(original);
  const [seed, setSeed] = useState("1");
  const market = useMemo(() => readMarket(text), [text]);
  const match = useMatch(market, seed);
  if (!match) return <Skeleton className="h-160" />;

  return (
    <>
      <Card
        title="Watch the rounds"
        description={text === original ? lesson : "These are your own lists, as changed below."}
      >
        <RoundStepper market={match.market} rounds={match.result.rounds ?? []} />
      </Card>
      <Card
        title="Try a matching of your own"
        description="It starts as first come, first served: applicants pick in turn, and keep what they pick. Change any place, and the checker shows who would rather have each other."
      >
        <OwnMatching market={match.market} stable={match.result.assignments} />
      </Card>
      <Card
        title="Change the lists"
        description="Write the best first, with > between tiers and = for a tie. Anyone left out is unacceptable."
        actions={
          <Button
            variant="secondary"
            size="sm"
            disabled={text === original}
            onClick={() => setText(original)}
          >
            Reset the lists
          </Button>
        }
      >
        <div className="grid gap-x-8 gap-y-4 md:grid-cols-2">
          <SideEditor side="applicants" text={text} onChange={setText} />
          <SideEditor side="programs" text={text} onChange={setText} />
        </div>
        {!market && (
          <Notice tone="warning" role="status">
            The pictures keep to the last lists without a mistake.
          </Notice>
        )}
        <TextField
          name="seed"
          label="Lottery seed"
          hint="The same seed always settles ties the same way."
          value={seed}
          maxLength={40}
          onChange={(event) => setSeed(event.target.value)}
          className="max-w-sm"
        />
      </Card>
    </>
  );
}
