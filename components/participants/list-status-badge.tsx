import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { ListStatus } from "@/lib/market/rankings/list-status";

type Standing = ListStatus | "withdrawn";

const LOOKS: Record<Standing, { label: string; tone: Tone }> = {
  "not-started": { label: "Not started", tone: "neutral" },
  draft: { label: "Draft, not submitted", tone: "warning" },
  submitted: { label: "Submitted", tone: "success" },
  edited: { label: "Submitted, edited since", tone: "info" },
  overtaken: { label: "Submitted, new applicants since", tone: "warning" },
  "by-rule": { label: "By rule", tone: "success" },
  withdrawn: { label: "Withdrawn", tone: "neutral" },
};

export function ListStatusBadge({ status }: { status: Standing }): ReactNode {
  return (
    <Badge tone={LOOKS[status].tone}>
      <Say>{LOOKS[status].label}</Say>
    </Badge>
  );
}
