"use client";

import { useRouter } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { Card } from "@/components/ui/card";
import { formatNumber } from "@/components/ui/format";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { SideCounts, SubmissionCounts } from "@/lib/office/cycles/count-submissions";
import { countSubmissionsAction } from "../actions";
import { MarketSize } from "./market-size";

const EVERY_MS = 5000;

function Side({
  label,
  side,
}: {
  label: string;
  side: SideCounts & { byRule?: number };
}): ReactNode {
  const { total, submitted, byRule = 0 } = side;
  const byHand = `${formatNumber(submitted - byRule)} of ${formatNumber(total - byRule)} submitted`;
  const detail =
    byRule === 0
      ? byHand
      : byRule === total
        ? "All rank by a rule"
        : `${byHand}, ${formatNumber(byRule)} by a rule`;
  return <ProgressBar label={label} value={submitted} max={total} detail={detail} />;
}

interface LiveSubmissionsProps {
  cycleId: string;
  counts: SubmissionCounts;
  isOverdue: boolean;
  description: string;
  actions: ReactNode;
  children: ReactNode;
}

/** Asks for the counts alone: the whole page would examine every rule and score each time. */
function useLiveCounts(props: LiveSubmissionsProps): SubmissionCounts {
  const { cycleId, counts: given, isOverdue } = props;
  const router = useRouter();
  const [live, setLive] = useState({ given, counts: given });
  useEffect(() => {
    let isWanted = true;
    let isAsking = false;
    const timer = setInterval(async () => {
      if (isAsking || document.hidden || !navigator.onLine) return;
      isAsking = true;
      const reply = await countSubmissionsAction({ cycleId }).catch(() => null);
      isAsking = false;
      if (!isWanted || !reply) return;
      if ("status" in reply || !reply.isOpen || reply.isOverdue !== isOverdue) router.refresh();
      else setLive({ given, counts: reply.counts });
    }, EVERY_MS);
    return () => {
      isWanted = false;
      clearInterval(timer);
    };
  }, [cycleId, given, isOverdue, router]);
  return live.given === given ? live.counts : given;
}

export function LiveSubmissions(props: LiveSubmissionsProps): ReactNode {
  const say = useSay();
  const counts = useLiveCounts(props);
  const { applicants, programs } = counts;
  const isComplete = [applicants, programs].every(
    ({ total, submitted }) => total > 0 && submitted === total,
  );
  return (
    <>
      <Card
        title={isComplete ? "Every list is in" : "Lists are coming in"}
        description={props.description}
        actions={props.actions}
      >
        <div className="grid gap-x-10 gap-y-4 sm:grid-cols-2">
          <Side label={say("Applicants")} side={applicants} />
          <Side label={say("Programs")} side={programs} />
        </div>
        {props.children}
      </Card>
      <MarketSize cycleId={props.cycleId} counts={counts} />
    </>
  );
}
