import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";

function whyNone({ state, publishedAt }: AdministeredCycle): string {
  if (state !== "abandoned") return "They appear here once the match has run and passed its check.";
  return publishedAt
    ? "Its results became void when it was abandoned, so they are no longer shown. The record of the cycle is kept under Verification."
    : "It was abandoned before any result was published, so nobody is placed through it.";
}

export function NoResults({ cycle }: { cycle: AdministeredCycle }): ReactNode {
  return (
    <EmptyState
      title={cycle.abandonedAt ? "This cycle has no results" : "No results yet"}
      description={whyNone(cycle)}
      action={
        <ButtonLink variant="secondary" href={`/admin/cycles/${cycle.id}`}>
          Go to the overview
        </ButtonLink>
      }
    />
  );
}
