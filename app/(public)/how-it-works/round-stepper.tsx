import { ArrowLeft, ArrowRight, Pause, Play } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { Market } from "@/lib/matching/market";
import type { Round } from "@/lib/matching/result";
import { MarketPicture } from "./market-picture";
import { tellStory } from "./story";

const SCENE_MS = 3000;

export function RoundStepper({
  market,
  rounds,
}: {
  market: Market;
  rounds: readonly Round[];
}): ReactNode {
  // Infinity keeps to the result while the lists or the seed are changed.
  const [wanted, setWanted] = useState(0);
  const [playing, setPlaying] = useState(false);
  const scenes = tellStory(
    rounds,
    market.applicants.map(({ id }) => id),
  );
  const last = scenes.length - 1;
  const step = Math.min(wanted, last);
  const scene = scenes[step];
  const isPlaying = playing && step < last;

  useEffect(() => {
    if (!isPlaying) return;
    const timer = setTimeout(() => setWanted(step + 1 < last ? step + 1 : Infinity), SCENE_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, step, last]);

  function togglePlay(): void {
    if (!isPlaying) goTo(step === last ? 0 : step + 1);
    setPlaying(!isPlaying);
  }

  function goTo(target: number): void {
    setPlaying(false);
    setWanted(target >= last ? Infinity : Math.max(0, target));
  }

  return (
    <div className="grid grid-cols-1 gap-x-8 gap-y-4 lg:grid-cols-[3fr_2fr] lg:grid-rows-[auto_auto_1fr]">
      <div aria-live="polite" className="min-h-24 space-y-1 lg:col-start-2">
        <h3 className="heading text-xl sm:text-2xl">{scene.title}</h3>
        <p className="text-muted text-sm">{scene.explanation}</p>
      </div>
      <div className="lg:col-start-1 lg:row-span-3 lg:row-start-1">
        <MarketPicture
          market={market}
          links={scene.links}
          crossedOff={scene.crossedOff}
          legend={["applied", "offered", "held", "lost"]}
        />
      </div>
      <div className="bg-surface bottom-0 space-y-3 max-lg:sticky max-lg:py-2">
        <ProgressBar label="Steps" value={step} max={last} detail={`${step} of ${last}`} />
        <div className="flex flex-wrap gap-1.5 sm:gap-2">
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
          <Button
            variant="secondary"
            size="icon"
            className="size-10"
            aria-label={isPlaying ? "Pause" : "Play"}
            onClick={togglePlay}
          >
            {isPlaying ? <Pause /> : <Play />}
          </Button>
          <Button
            className="max-sm:px-2.5"
            aria-disabled={step === last}
            onClick={() => goTo(step + 1)}
          >
            Next step
            <ArrowRight />
          </Button>
          <Button
            variant="quiet"
            className="px-1.5 sm:px-3"
            onClick={() => goTo(step === last ? 0 : last)}
          >
            {step === last ? "Start again" : "Skip to result"}
          </Button>
        </div>
      </div>
      <ul aria-live="polite" className="divide-y text-sm">
        {scene.events.map((event) => (
          <li key={event} className="py-1.5">
            {event}
          </li>
        ))}
      </ul>
    </div>
  );
}
