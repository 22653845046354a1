import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { PlacementExplained } from "@/components/proofs/placement-explanation";
import { EmptyState } from "@/components/ui/empty-state";
import { Fold } from "@/components/ui/fold";
import { sayIn } from "@/lib/core/cycles/say";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { explainPlacement } from "@/lib/outcome/explanations/explain-placement";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { LaterPlaceNotice } from "../later-place-notice";
import { SinceTheMatch } from "./since-the-match";

export const metadata: Metadata = { title: "Why this result?" };

export default async function WhyPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const explanation = await load(explainPlacement, { cycleId });
  const { cycle } = await load(getOwnApplicant, { cycleId });
  const placement = await load(getOwnPlacement, { cycleId });
  if (explanation && placement.status === "unplaced" && placement.placedIn) {
    return (
      <>
        <LaterPlaceNotice placement={placement} page="why" />
        <Fold label="How this earlier round went">
          <PlacementExplained explanation={explanation} cycle={cycle} />
        </Fold>
      </>
    );
  }
  if (cycle.abandoned) redirect(`/cycles/${cycleId}`);
  if (explanation) {
    return (
      <>
        <SinceTheMatch cycleId={cycleId} say={sayIn(cycle)} />
        <PlacementExplained explanation={explanation} cycle={cycle} />
      </>
    );
  }
  return (
    <EmptyState
      title="Nothing to explain yet"
      description="The reasons, and your lottery position, appear here with the full result."
    />
  );
}
