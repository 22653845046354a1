import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { PlaceStatus } from "@/lib/core/offers/present-places";
import { STATUS_WORDS } from "@/lib/core/offers/statuses";

const TONES: Record<PlaceStatus, Tone> = {
  offered: "warning",
  waiting: "info",
  accepted: "success",
  placed: "success",
  "placed-by-hand": "accent",
  unplaced: "neutral",
  declined: "neutral",
  released: "accent",
};

export function StatusBadge({ status }: { status: PlaceStatus }): ReactNode {
  return <Badge tone={TONES[status]}>{STATUS_WORDS[status]}</Badge>;
}
