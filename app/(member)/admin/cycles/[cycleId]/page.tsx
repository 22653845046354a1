import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { HelpTopic } from "@/components/help/help-link";
import { overviewHelp } from "@/components/help/help-topics";
import { Steps } from "@/components/ui/steps";
import { overviewOf } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { EarlierRoundNotice } from "./_rounds/earlier-round-notice";
import { ScheduleCard } from "./_schedule/schedule-card";
import { ScheduleWatch } from "./_schedule/schedule-watch";
import { AbandonedStage } from "./_stages/abandoned-stage";
import { CorrectionCard } from "./_stages/correction-card";
import { DraftStage } from "./_stages/draft-stage";
import { FilesStage } from "./_stages/files-stage";
import { ImportUnderWay } from "./_stages/import-under-way";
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

const IMPORT_STEPS = ["Bring files", "Run", "Publish"].map((label) => ({ label }));
const IMPORT_STEP_AT = { draft: 0, open: 0, closed: 1, matched: 2, published: 3 };

export default async function OverviewPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const { state, importsOnly } = cycle;
  const help = <HelpTopic topic={overviewHelp(overviewOf(cycle))} />;
  const mailTrouble = <MailStatus cycleId={cycleId} onlyTrouble />;
  if (state === "abandoned")
    return (
      <>
        {help}
        {mailTrouble}
        <AbandonedStage cycle={cycle} />
      </>
    );
  const Stage = importsOnly && state === "draft" ? FilesStage : STAGES[state].Stage;
  return (
    <>
      {help}
      {importsOnly ? (
        <Steps steps={IMPORT_STEPS} current={IMPORT_STEP_AT[state]} />
      ) : (
        <Steps
          steps={Object.values(STAGES).map(({ label }) => ({ label }))}
          current={Object.keys(STAGES).indexOf(state)}
        />
      )}
      <ScheduleWatch cycle={cycle} />
      {mailTrouble}
      <EarlierRoundNotice cycle={cycle} />
      {(state === "draft" || state === "open") && <ImportUnderWay cycleId={cycleId} />}
      <Stage cycle={cycle} />
      {importsOnly && (state === "closed" || state === "matched") && (
        <CorrectionCard cycleId={cycleId} />
      )}
      {(!importsOnly || IMPORT_STEP_AT[state] > 1) && <ScheduleCard cycle={cycle} />}
    </>
  );
}
