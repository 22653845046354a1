import Link from "next/link";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { pageQuery } from "@/lib/platform/paging";
import { findResultOddities } from "@/lib/readiness/find-result-oddities";
import { FINDING_KINDS, findingKinds } from "@/lib/readiness/findings";
import { getReadiness } from "@/lib/readiness/get-readiness";

/** A result can be stable and still come from mistyped data. */
export async function Oddities(run: { cycleId: string; runId: string }): Promise<ReactNode> {
  const { cycleId } = run;
  const [oddities, { counts }] = await Promise.all([
    load(findResultOddities, run),
    load(getReadiness, { cycleId, query: pageQuery.parse({}) }),
  ]);
  const kinds = findingKinds.filter((kind) => counts[kind] > 0);
  if (oddities.length + kinds.length === 0) {
    return <Notice tone="success">Nothing in the lists or the result looks like a slip.</Notice>;
  }
  return (
    <Notice tone="warning" title="Look at these before you publish">
      <ul className="list-disc space-y-1 pl-4">
        {oddities.map((oddity) => (
          <li key={oddity}>{oddity}</li>
        ))}
        {kinds.map((kind) => (
          <li key={kind}>
            <Link href={`/admin/cycles/${cycleId}/readiness?kind=${kind}`} className="link">
              {FINDING_KINDS[kind].label}: {formatNumber(counts[kind])}
            </Link>
          </li>
        ))}
      </ul>
      <p>
        To correct a list or a capacity,{" "}
        <a href="#schedule" className="link">
          reopen the cycle
        </a>
        .
      </p>
    </Notice>
  );
}
