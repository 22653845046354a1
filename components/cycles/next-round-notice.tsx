import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { CycleOverview } from "@/lib/core/cycles/cycle-overview";
import { CycleStanding } from "./cycle-standing";
import { Say } from "./words";

export function NextRoundNotice({
  cycle,
  href,
}: {
  cycle: CycleOverview;
  href: string;
}): ReactNode {
  return (
    <Notice
      title={`There is a further round: ${cycle.name}`}
      actions={<ButtonLink href={href}>Go to that round</ButtonLink>}
    >
      <p>
        <Say>
          It is for unplaced applicants and unfilled seats, with new applications and new lists.
        </Say>{" "}
        <CycleStanding cycle={cycle} />
      </p>
    </Notice>
  );
}
