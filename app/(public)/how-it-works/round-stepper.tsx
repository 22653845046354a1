import { ArrowLeft, ArrowRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { Market } from "@/lib/matching/market";
import type { Round } from "@/lib/matching/result";
import { MarketPicture } from "./market-picture";
import { tellStory } from "./story";

export function RoundStepper({
  market,
  rounds,
}: {
  market: Market;
  rounds: readonly Round[];
}): ReactNode {
  // Infinity keeps to the result while the lists or the seed are changed.
  const [wanted, setWanted] = useState(0);
  const scenes = tellStory(
    rounds,
    market.applicants.map(({ id }) => id),
  );
  const last = scenes.length - 1;
  const step = Math.min(wanted, last);
  const scene = scenes[step];

  function goTo(target: number): void {
    setWanted(target >= last ? Infinity : Math.max(0, target));
  }

  return (
    <div className="grid grid-cols-1 gap-x-8 gap-y-4 lg:grid-cols-[3fr_2fr] lg:grid-rows-[auto_1fr]">
      <div className="space-y-4 lg:col-start-2">
        <ProgressBar label="Steps" value={step} max={last} detail={`${step} of ${last}`} />
        <div className="flex flex-wrap gap-2">
          <Button
            variant="secondary"
            size="icon"
            className="size-10"
            aria-label="Previous step"
            aria-disabled={step === 0}
            onClick={() => goTo(step - 1)}
          >
            <ArrowLeft />
          </Button>
          <Button aria-disabled={step === last} onClick={() => goTo(step + 1)}>
            Next step
            <ArrowRight />
          </Button>
          <Button variant="quiet" className="px-3" onClick={() => goTo(step === last ? 0 : last)}>
            {step === last ? "Start again" : "Skip to result"}
          </Button>
        </div>
      </div>
      <div className="lg:col-start-1 lg:row-span-2 lg:row-start-1">
        <MarketPicture
          market={market}
          links={scene.links}
          crossedOff={scene.crossedOff}
          legend={["applied", "offered", "held", "lost"]}
        />
      </div>
      <div aria-live="polite" className="space-y-2">
        <h3 className="heading text-2xl">{scene.title}</h3>
        <p className="text-muted text-sm">{scene.explanation}</p>
        <ul className="divide-y text-sm">
          {scene.events.map((event) => (
            <li key={event} className="py-1.5">
              {event}
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}
