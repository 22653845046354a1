import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import type { CycleOverview } from "@/lib/core/cycles/cycle-overview";

export function WhatHappensNow({ cycle }: { cycle: CycleOverview }): ReactNode {
  return (
    <Card title="What happens now">
      <ol className="marker:text-muted list-decimal space-y-2 pl-5 text-sm">
        <li>All submitted lists are frozen and matched at once.</li>
        <li>The result is checked, and the match office reviews it.</li>
        <li>
          {cycle.rules.twoStageRelease
            ? "Everyone learns at the same moment whether they are placed, and later where."
            : "Everyone’s result appears at the same moment."}
        </li>
      </ol>
      <Link href={`/cycles/${cycle.id}/verify`} className="link w-fit text-sm">
        Check what was frozen for you
      </Link>
    </Card>
  );
}
