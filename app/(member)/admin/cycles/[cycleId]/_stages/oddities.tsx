import type { ReactNode } from "react";
import { load } from "@/app/_server/load";

import { countOf } from "@/components/ui/format";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { findResultOddities } from "@/lib/office/readiness/find-result-oddities";
import { findingKinds, type FindingKind } from "@/lib/office/readiness/findings";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { pageQuery } from "@/lib/platform/paging";
import { NoteItem } from "./note-item";
import { ReviewPoint } from "./review-point";

/** What follows a count of one, and any other count. */
const FINDINGS: Record<FindingKind, [one: string, many: string]> = {
  "cannot-run": ["rule would stop the match", "rules would stop the match"],
  "rule-fault": ["rule needs a look", "rules need a look"],
  "missing-values": ["participant has scores missing", "participants have scores missing"],
  reversed: ["list may be upside down", "lists may be upside down"],
  "breaks-rules": ["list breaks the cycle’s rules", "lists break the cycle’s rules"],
  "odd-capacity": [
    "program has an unusual number of seats",
    "programs have an unusual number of seats",
  ],
  "not-submitted": [
    "participant’s list was not submitted",
    "participants’ lists were not submitted",
  ],
  edited: [
    "list has later edits that were not submitted",
    "lists have later edits that were not submitted",
  ],
  "late-applicants": [
    "list was submitted before some of its applicants arrived",
    "lists were submitted before some of their applicants arrived",
  ],
  "no-mutual-rank": [
    "applicant or program had nobody who could be matched with them",
    "applicants or programs had nobody who could be matched with them",
  ],
};

/** A result can be stable and still come from mistyped data. */
export async function Oddities(run: { cycleId: string; runId: string }): Promise<ReactNode> {
  const { cycleId } = run;
  const [oddities, { counts }] = await Promise.all([
    load(findResultOddities, run),
    load(getReadiness, { cycleId, query: pageQuery.parse({}) }),
  ]);
  const cycle = await load(getCycle, { cycleId });
  const say = sayIn(cycle);
  const kinds = findingKinds.filter((kind) => counts[kind] > 0);
  if (oddities.length + kinds.length === 0) {
    return <ReviewPoint title="Nothing in the lists or the result looks like a slip" />;
  }
  return (
    <ReviewPoint needsAttention title="Look at these before you publish">
      <ul className="list-disc space-y-1 pl-4">
        {oddities.map((oddity) => (
          <NoteItem key={oddity.text} cycleId={cycleId} {...oddity} />
        ))}
        {kinds.map((kind) => (
          <NoteItem
            key={kind}
            cycleId={cycleId}
            text={`${countOf(counts[kind], say(FINDINGS[kind][0]), say(FINDINGS[kind][1]))}.`}
            remedy={{ label: "See which, and what to do", path: `readiness?kind=${kind}` }}
          />
        ))}
      </ul>
      <p className="text-muted">
        To correct a list or a number of seats,{" "}
        <a href={cycle.importsOnly ? "#correction" : "#schedule"} className="link">
          {cycle.importsOnly ? "take the run back" : "reopen the cycle"}
        </a>
        .
      </p>
    </ReviewPoint>
  );
}
