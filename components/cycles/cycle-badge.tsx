import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { CycleState } from "@/generated/prisma/enums";

const LOOKS: Record<CycleState, { label: string; tone: Tone }> = {
  draft: { label: "Not open yet", tone: "neutral" },
  open: { label: "Open for ranking", tone: "accent" },
  closed: { label: "Closed", tone: "info" },
  matched: { label: "Ready to review", tone: "warning" },
  published: { label: "Results published", tone: "success" },
  abandoned: { label: "Abandoned", tone: "danger" },
};

export function CycleBadge({
  state,
  importsOnly,
}: {
  state: CycleState;
  importsOnly: boolean;
}): ReactNode {
  const label = importsOnly && state === "draft" ? "Being prepared" : LOOKS[state].label;
  return <Badge tone={LOOKS[state].tone}>{label}</Badge>;
}
