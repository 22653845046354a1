import type { Changes } from "./changes";
import { event } from "./event";

export const CYCLE_EVENTS = {
  "bundle.exported": event<{ runId: string; pseudonymous: boolean; reason: string }>(
    "downloaded every list, as a bundle for an auditor",
  ),
  "comparison.started": event<{ draws: number; of: string }>(
    "started a comparison of possible results",
  ),
  "cycle.abandoned": event<{ reason: string; stage: string }>("abandoned the cycle"),
  "cycle.closed": event<{ snapshotId: string; digest: string }>("closed the cycle"),
  "cycle.created": event<{ name: string; copiedFrom?: string }>("created the cycle"),
  "cycle.deleted": event("deleted a draft cycle"),
  "cycle.details-changed": event<{ changes: Changes }>("changed the cycle's details"),
  "cycle.erased": event<{ accounts: number }>("erased a finished cycle's personal data"),
  "cycle.kind-changed": event<{ changes: Changes }>(
    "changed the kind of cycle, or where its lists come from",
  ),
  "cycle.matched": event<{ runId: string }>("computed and checked the result"),
  "cycle.opened": event<{ commitment: string }>("opened the cycle"),
  "cycle.places-released": event("published who is placed where"),
  "cycle.published": event<{ runId: string }>("published the results"),
  "cycle.reopened": event<{ reason: string; hadResult: boolean; changes: Changes }>(
    "reopened the cycle",
  ),
  "cycle.rescheduled": event<{ changes: Changes; reason: string }>("changed the schedule"),
  "cycle.rules-changed": event<{ changes: Changes }>("changed the rules"),
  "cycle.run": event<{ commitment: string; snapshotId: string; digest: string }>(
    "locked the lists and ran the match",
  ),
  "cycle.safeguards-changed": event<{ changes: Changes }>("changed the safeguards"),
  "cycle.taken-back": event<{ reason: string; hadResult: boolean }>(
    "took the run back to make corrections",
  ),
  "figures.published": event<{ source: string; programs: number }>(
    "published an earlier cycle's figures",
  ),
  "figures.withdrawn": event<{ source: string }>("withdrew an earlier cycle's figures"),
  "letters.printed": event<{ who: string; from: number; count: number }>(
    "opened result letters for printing",
  ),
  "lottery.value-entered": event<{ value: string }>("entered the lottery's public value"),
  "release.approved": event<{ runId: string }>("set the result to be published at its time"),
  "release.held": event("held back the timed publication"),
  "reminder.sent": event("sent a reminder"),
  "results.exported": event<{ runId: string; file?: string }>("downloaded results"),
  "roster.exported": event<{ programId: string }>("downloaded the roster of {}"),
  "round.started": event<{ nextRoundId: string; applicants: number; programs: number }>(
    "started a further round",
  ),
  "table.exported": event<{
    file: string;
    rows: number;
    institutionId?: string;
    programId?: string;
  }>("downloaded a table"),
  "run.approved": event<{ runId: string }>("signed off the result"),
  "run.cancelled": event<{ runId: string }>("cancelled the run"),
  "run.failed": event<{ runId: string }>("could not finish the run"),
  "run.retried": event<{ runId: string; after: string; mechanism: string }>(
    "started the run again",
  ),
  "run.unsolved": event<{ runId: string }>("found that the cycle's method gives no result"),
  "text.changed": event<{ text: string }>("changed a letter or mail text"),
  "text.reset": event<{ text: string }>("went back to a standard letter or mail text"),
};
