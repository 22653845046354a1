import type { ReactNode } from "react";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { LocalTime } from "@/components/ui/local-time";
import { overviewOf } from "@/lib/core/cycles/cycle-overview";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { hasPassed } from "@/lib/core/cycles/schedule";

/** Where the cycle stands for those who run it, and what waits for them. */
export function OfficeStanding({ cycle }: { cycle: AdministeredCycle }): ReactNode {
  const { state, opensAt, closesAt, releaseAt, releaseRunId } = cycle;
  if (cycle.importsOnly && state === "draft")
    return "The lists come from your files. There is no opening and no deadline.";
  if (state === "draft" && !opensAt) return "Nobody can apply or rank until you open the cycle.";
  if (state === "open" && !closesAt && !cycle.applicationsCloseAt)
    return "No deadline is set. Lists can change until you close the cycle.";
  if (state !== "matched") return <CycleStanding cycle={overviewOf(cycle)} />;
  if (!releaseAt || hasPassed(releaseAt))
    return `The match has run. ${cycle.importsOnly ? "Review the result, then publish it." : "Participants are waiting for you to publish."}`;
  return (
    <>
      {releaseRunId ? "The result goes out on" : "The match has run. Approve the result before"}{" "}
      <LocalTime value={releaseAt} />.
    </>
  );
}
