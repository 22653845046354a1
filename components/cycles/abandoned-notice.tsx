import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { consequenceOf, type Abandonment } from "@/lib/core/cycles/abandonment";

export function AbandonedNotice({ abandoned }: { abandoned: Abandonment | null }): ReactNode {
  if (!abandoned) return null;
  return (
    <Notice tone="danger" title="The match office has abandoned this cycle">
      <p>{consequenceOf(abandoned)} Nothing in it can change now.</p>
      <p className="wrap-anywhere">
        The reason given: “<bdi>{abandoned.reason}</bdi>”
      </p>
    </Notice>
  );
}
