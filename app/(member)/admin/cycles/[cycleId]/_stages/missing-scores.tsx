import Link from "next/link";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { countUnscored } from "@/lib/office/cycles/count-submissions";

export async function MissingScores({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const count = await load(countUnscored, { cycleId: cycle.id });
  if (count === 0) return null;
  return (
    <Notice tone="warning" title="Some scores are missing">
      A score that a rule needs is missing for {countOf(count, sayIn(cycle)("applicant"))}. They
      come last in an order drawn by lot, or are not eligible where it is required.{" "}
      <Link href={`/admin/cycles/${cycle.id}/readiness`} className="link">
        See who
      </Link>
    </Notice>
  );
}
