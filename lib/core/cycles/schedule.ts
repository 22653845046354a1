import type { Cycle } from "@/generated/prisma/client";
import { ConflictError } from "@/lib/platform/errors";
import { disclosureOf } from "../disclosure";

/** A cycle's set times, in the order in which they must fall. */
export const MILESTONES = {
  opensAt: "opening",
  applicationsCloseAt: "close of applications",
  closesAt: "deadline",
  releaseAt: "publication of results",
  placesAt: "publication of places",
} as const;

export type Milestone = keyof typeof MILESTONES;
export type Schedule = Pick<Cycle, Milestone>;

/** How long before the deadline the automatic reminder goes out. */
export const REMINDER_LEAD_MS = 48 * 60 * 60_000;

export function hasPassed(time: Date | null): boolean {
  return time !== null && time.getTime() <= Date.now();
}

/** The deadline binds by itself, whether or not a worker has closed the cycle yet. */
export function isOverdue(cycle: Pick<Cycle, "state" | "closesAt">): boolean {
  return cycle.state === "open" && hasPassed(cycle.closesAt);
}

/** This binds by itself too. It holds back applicants, and never the office. */
export function applicationsHaveClosed(cycle: Pick<Cycle, "applicationsCloseAt">): boolean {
  return hasPassed(cycle.applicationsCloseAt);
}

export function requireApplicationsOpen(cycle: Pick<Cycle, "applicationsCloseAt">): void {
  if (applicationsHaveClosed(cycle)) throw new ConflictError("Applications have closed.");
}

/** For a call to act, which promises only what is still ahead. */
export function applicationsDue(cycle: Pick<Cycle, "applicationsCloseAt">): Date | undefined {
  return applicationsHaveClosed(cycle) ? undefined : (cycle.applicationsCloseAt ?? undefined);
}

/** What has not happened yet, and so can still be timed. */
export function milestonesAhead(cycle: Omit<Cycle, "seed">): Milestone[] {
  if (cycle.state === "abandoned") return [];
  const takesLists = !cycle.importsOnly && (cycle.state === "draft" || cycle.state === "open");
  const ahead: Record<Milestone, boolean> = {
    opensAt: takesLists && cycle.state === "draft",
    // Also once it has passed: moving it lets applications in again.
    applicationsCloseAt: takesLists,
    closesAt: takesLists,
    releaseAt: cycle.state !== "published",
    placesAt: cycle.twoStageRelease && disclosureOf(cycle).shows !== "where",
  };
  return (Object.keys(MILESTONES) as Milestone[]).filter((milestone) => ahead[milestone]);
}

/** News of a near deadline is reminder enough. */
export function remindedByNewsOf(closesAt: Date | null): Date | null {
  return closesAt && closesAt.getTime() - Date.now() < REMINDER_LEAD_MS ? closesAt : null;
}
