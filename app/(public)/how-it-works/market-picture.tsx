import { Fragment, type ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { countOf } from "@/components/ui/format";
import type { Market, Ranking } from "@/lib/matching/market";
import type { Pairing } from "@/lib/matching/result";
import { hasPair, type Link, type LinkKind } from "./story";

/** Each kind differs in pattern as well as in colour. */
const LINES: Record<LinkKind, { label: string; className: string }> = {
  held: { label: "Holds a seat", className: "stroke-accent stroke-3" },
  applied: { label: "Applies", className: "stroke-chart-3 stroke-2 [stroke-dasharray:5_5]" },
  offered: { label: "Offer", className: "stroke-chart-2 stroke-3 [stroke-dasharray:14_6]" },
  lost: {
    label: "Declined or lost",
    className: "stroke-chart-4 stroke-2 [stroke-dasharray:0.5_5]",
  },
  blocking: { label: "Blocking pair", className: "stroke-danger stroke-2 [stroke-dasharray:6_5]" },
};

interface MarketPictureProps {
  market: Market;
  links: Link[];
  crossedOff?: Pairing[];
  legend: LinkKind[];
}

export function MarketPicture({
  market,
  links,
  crossedOff = [],
  legend,
}: MarketPictureProps): ReactNode {
  const { applicants, programs } = market;
  const held = links.filter(({ kind }) => kind === "held");

  function heightOf(side: readonly { id: string }[], id: string): number {
    return (100 * (side.findIndex((member) => member.id === id) + 0.5)) / side.length;
  }

  function markOf(applicant: string, program: string): Mark {
    if (hasPair(held, applicant, program)) return "held";
    return hasPair(crossedOff, applicant, program) ? "crossed" : undefined;
  }

  return (
    <figure className="bg-canvas min-w-0 space-y-3 rounded-xl p-2 sm:p-5">
      <div className="eyebrow flex justify-between">
        <span>Applicants</span>
        <span>Programs</span>
      </div>
      <div className="grid grid-cols-[minmax(0,2fr)_minmax(0,1fr)_minmax(0,2fr)]">
        <div className="grid auto-rows-fr">
          {applicants.map(({ id, ranking }) => (
            <Participant
              key={id}
              id={id}
              ranking={ranking}
              markOf={(program) => markOf(id, program)}
            />
          ))}
        </div>
        <div className="relative">
          <svg
            aria-hidden
            viewBox="0 0 100 100"
            preserveAspectRatio="none"
            className="absolute size-full fill-none"
          >
            {links.map(({ applicant, program, kind }) => {
              const [from, to] = [heightOf(applicants, applicant), heightOf(programs, program)];
              return (
                <path
                  key={`${applicant} ${program} ${kind}`}
                  d={`M0 ${from} C45 ${from} 55 ${to} 100 ${to}`}
                  vectorEffect="non-scaling-stroke"
                  strokeLinecap="round"
                  className={cn("animate-appear", LINES[kind].className)}
                />
              );
            })}
          </svg>
        </div>
        <div className="grid auto-rows-fr">
          {programs.map(({ id, ranking, capacity }) => (
            <Participant
              key={id}
              id={id}
              seats={capacity}
              ranking={ranking}
              markOf={(applicant) => markOf(applicant, id)}
            />
          ))}
        </div>
      </div>
      <figcaption className="text-muted flex flex-wrap justify-center gap-x-5 gap-y-1 text-xs">
        {legend.map((kind) => (
          <span key={kind} className="flex items-center gap-2">
            <svg aria-hidden className="h-2 w-8">
              <path d="M2 4H30" strokeLinecap="round" className={LINES[kind].className} />
            </svg>
            {LINES[kind].label}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}

type Mark = "held" | "crossed" | undefined;

interface ParticipantProps {
  id: string;
  seats?: number;
  ranking: Ranking;
  markOf: (choice: string) => Mark;
}

function Participant({ id, seats, ranking, markOf }: ParticipantProps): ReactNode {
  return (
    <div className="bg-surface shadow-card my-1 space-y-1 self-center rounded-xl border px-2 py-1.5 sm:px-3">
      <p className="heading flex items-baseline justify-between">
        {id}
        {seats !== undefined && (
          <span className="text-muted font-sans text-xs font-normal tracking-normal">
            {countOf(seats, "seat")}
          </span>
        )}
      </p>
      <ol
        aria-label={`Tiers of ${id}`}
        className="flex flex-wrap gap-1 text-xs sm:gap-1.5 xl:text-sm"
      >
        {ranking.map((tier, index) => (
          <li
            key={index}
            className={cn(
              "bg-sunken flex flex-wrap items-center rounded-md ring-1",
              tier.length > 1 ? "ring-line-strong" : "ring-line",
            )}
          >
            {tier.map((choice, at) => (
              <Fragment key={choice}>
                {at > 0 && "="}
                <span
                  className={cn(
                    "rounded-md px-1 py-0.5",
                    markOf(choice) === "held" && "bg-accent text-on-accent",
                    markOf(choice) === "crossed" && "text-muted line-through",
                  )}
                >
                  {choice}
                </span>
              </Fragment>
            ))}
          </li>
        ))}
      </ol>
    </div>
  );
}
