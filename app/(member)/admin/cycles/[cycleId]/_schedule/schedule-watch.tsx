import type { ReactNode } from "react";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { Notice } from "@/components/ui/notice";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { hasPassed, milestonesAhead, type Milestone } from "@/lib/core/cycles/schedule";

const WORKER =
  "If this message stays, ask whoever runs the server to check that Tiermatch’s worker is running.";

/** The close of applications needs no worker, so it cannot be overdue. */
type Step = Exclude<Milestone, "applicationsCloseAt">;

function explain(milestone: Step, cycle: AdministeredCycle): [title: string, text: string] {
  switch (milestone) {
    case "opensAt":
      return [
        "The opening time has come",
        sayIn(
          cycle,
        )`The cycle opens by itself once it has an institution or allows sign-up, if its deadline and close of applications are still ahead. ${WORKER}`,
      ];
    case "closesAt":
      return ["The deadline has passed", `No list can change any more. ${WORKER}`];
    case "releaseAt":
      return [
        "The results are due",
        cycle.releaseRunId
          ? `The results are being published. ${WORKER}`
          : "Nothing is published without your review. Publish, or set a new time so that participants know.",
      ];
    case "placesAt":
      return ["It is time to say who goes where", `The places are being published. ${WORKER}`];
  }
}

/** Follows the next set time, and says so when it has come and nothing has happened. */
export function ScheduleWatch({ cycle }: { cycle: AdministeredCycle }): ReactNode {
  const next = milestonesAhead(cycle).find((each) => each !== "applicationsCloseAt");
  if (!next || !cycle[next]) return null;
  const [title, text] = explain(next, cycle);
  return (
    <>
      {/* The open and closed stages keep themselves current. */}
      {cycle.state !== "open" && cycle.state !== "closed" && <AutoRefresh everyMs={10_000} />}
      {hasPassed(cycle[next]) && (
        <Notice tone="warning" title={title}>
          {text}
        </Notice>
      )}
    </>
  );
}
