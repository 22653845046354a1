import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import { LIST_STANDING_WORDS, type ListStatus } from "@/lib/market/rankings/list-status";

type Standing = ListStatus | "withdrawn";

const TONES: Record<Standing, Tone> = {
  "not-started": "neutral",
  draft: "warning",
  submitted: "success",
  edited: "info",
  overtaken: "warning",
  "by-rule": "success",
  withdrawn: "neutral",
};

export function ListStatusBadge({ status }: { status: Standing }): ReactNode {
  return (
    <Badge tone={TONES[status]}>
      <Say>{LIST_STANDING_WORDS[status]}</Say>
    </Badge>
  );
}
