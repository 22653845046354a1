import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { Steps } from "@/components/ui/steps";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { EarlierRoundNotice } from "./_rounds/earlier-round-notice";
import { ScheduleCard } from "./_schedule/schedule-card";
import { ScheduleWatch } from "./_schedule/schedule-watch";
import { DraftStage } from "./_stages/draft-stage";
import { OpenStage } from "./_stages/open-stage";
import { PublishedStage } from "./_stages/published-stage";
import { ReviewStage } from "./_stages/review-stage";
import { RunStage } from "./_stages/run-stage";
import { MailStatus } from "./invitations/mail-status";

export const metadata: Metadata = { title: "Overview" };

const STAGES = {
  draft: { label: "Prepare", Stage: DraftStage },
  open: { label: "Collect lists", Stage: OpenStage },
  closed: { label: "Match", Stage: RunStage },
  matched: { label: "Review", Stage: ReviewStage },
  published: { label: "Published", Stage: PublishedStage },
};

export default async function OverviewPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const { Stage } = STAGES[cycle.state];
  return (
    <>
      <Steps
        steps={Object.values(STAGES).map(({ label }) => ({ label }))}
        current={Object.keys(STAGES).indexOf(cycle.state)}
      />
      <ScheduleWatch cycle={cycle} />
      <MailStatus onlyTrouble />
      <EarlierRoundNotice cycle={cycle} />
      <Stage cycle={cycle} />
      <ScheduleCard cycle={cycle} />
    </>
  );
}
