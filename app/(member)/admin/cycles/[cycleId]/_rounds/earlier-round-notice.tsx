import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";

export function EarlierRoundNotice({ cycle }: { cycle: AdministeredCycle }): ReactNode {
  if (!cycle.previousRoundId) return null;
  const say = sayIn(cycle);
  return (
    <Notice
      title={say("This round is for unplaced applicants and unfilled seats")}
      actions={
        <ButtonLink variant="secondary" href={`/admin/cycles/${cycle.previousRoundId}`}>
          The round before
        </ButtonLink>
      }
    >
      {cycle.publishedRunId ? "The" : "Once it is published, the"} reports of the round before show
      both together.
    </Notice>
  );
}
