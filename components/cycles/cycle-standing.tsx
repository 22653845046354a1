import type { ReactNode } from "react";
import { LocalTime } from "@/components/ui/local-time";
import { TimeLeft } from "@/components/ui/time-left";
import type { CycleOverview } from "@/lib/core/cycles/cycle-overview";
import { applicationsDue, hasPassed } from "@/lib/core/cycles/schedule";

function timed(lead: string, time: Date | null): ReactNode {
  return (
    time && (
      <>
        {lead} <LocalTime value={time} />.{" "}
      </>
    )
  );
}

/** A time that has passed with nothing done is no longer promised. */
function ahead(lead: string, time: Date | null): ReactNode {
  return timed(lead, hasPassed(time) ? null : time);
}

/** Only the next time that binds is counted down. */
function nearest(sentence: ReactNode, time: Date): ReactNode {
  return (
    <strong className="text-ink block font-medium">
      {sentence}
      <TimeLeft until={time} />
    </strong>
  );
}

function sentencesFor(cycle: CycleOverview, isBrief: boolean): [now: ReactNode, next: ReactNode] {
  const results = ahead("Results are due on", cycle.releaseAt);
  const applications = timed(
    hasPassed(cycle.applicationsCloseAt) ? "Applications closed on" : "Applications close on",
    cycle.applicationsCloseAt,
  );
  switch (cycle.state) {
    case "draft":
      if (cycle.importsOnly)
        return ["The match office enters the lists and runs the match. ", results];
      return [
        ahead("Applying and ranking start on", cycle.opensAt) ??
          "Applying and ranking start when the match office opens the cycle. ",
        <>
          {applications}
          {ahead("Lists are due by", cycle.closesAt)}
        </>,
      ];
    case "open": {
      const lists = cycle.closesAt
        ? timed("Lists are due by", cycle.closesAt)
        : "Lists can be changed and submitted until the match office closes the cycle. ";
      const applyBy = applicationsDue(cycle);
      if (applyBy)
        return [
          nearest(applications, applyBy),
          <>
            {lists}
            {!isBrief && results}
          </>,
        ];
      return [
        cycle.closesAt ? nearest(lists, cycle.closesAt) : lists,
        !isBrief && (
          <>
            {applications}
            {results}
          </>
        ),
      ];
    }
    case "closed":
      return [
        timed(cycle.importsOnly ? "The lists were locked on" : "Ranking closed on", cycle.closedAt),
        results ?? "Results come next.",
      ];
    case "abandoned":
      return [timed("This cycle was abandoned on", cycle.abandoned?.at ?? null), null];
    case "published":
      return [
        timed("Results were published on", cycle.publishedAt),
        cycle.shows === "whether" &&
          (ahead("Who goes where follows on", cycle.placesAt) ?? "Who goes where follows later."),
      ];
  }
}

/** For participants: where the cycle stands, what comes next and by when. */
export function CycleStanding(props: {
  cycle: CycleOverview;
  /** Above someone's work, an open cycle gives only the times that they have to meet. */
  isBrief?: boolean;
}): ReactNode {
  const [now, next] = sentencesFor(props.cycle, props.isBrief ?? false);
  return (
    <>
      {now}
      {next}
    </>
  );
}
