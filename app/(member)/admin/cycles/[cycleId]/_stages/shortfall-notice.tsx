import Link from "next/link";
import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { Notice } from "@/components/ui/notice";
import { describeShortfall, type SeatCounts } from "@/lib/matching/usable-seats";

export function ShortfallNotice(props: {
  cycleId: string;
  counts: SeatCounts;
  applicants: number;
}): ReactNode {
  const shortfall = describeShortfall(props.counts, props.applicants);
  return (
    shortfall && (
      <Notice tone="warning" title="Too few places for everyone">
        <p>
          <Say>{shortfall}</Say> This does not stop the match. To make room,{" "}
          <Link href={`/admin/cycles/${props.cycleId}/seats`} className="link">
            raise a limit
          </Link>{" "}
          (or correct it in your files), or add seats where a limit leaves room.
        </p>
      </Notice>
    )
  );
}
