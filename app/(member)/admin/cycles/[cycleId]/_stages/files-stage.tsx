import Link from "next/link";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { ActionForm } from "@/components/ui/action-form";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { SubmitButton } from "@/components/ui/submit-button";
import { cycleRules } from "@/lib/core/cycles/cycle-settings";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { mechanisms } from "@/lib/matching/mechanisms";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { runImportedAction } from "../actions";
import { IfPossible } from "../if-possible";
import { describeMissing } from "./describe-missing";
import { MarketSize } from "./market-size";
import { MissingScores } from "./missing-scores";

/** The draft of a cycle that only imports, before its first run and between runs. */
export async function FilesStage({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const cycleId = cycle.id;
  const say = sayIn(cycle);
  const counts = await load(countSubmissions, { cycleId });
  const base = `/admin/cycles/${cycleId}`;
  const isReady = counts.applicants.total > 0 && counts.seats > 0;
  const method = say(mechanisms[cycleRules.parse(cycle).mechanism].label);
  const missing = describeMissing(counts, say);
  return (
    <>
      <Card
        title="1. Bring your files"
        description={say(
          "The programs with their seats, and what each applicant chose. A later file adds to what is here, or corrects it.",
        )}
        actions={
          <ButtonLink variant={isReady ? "secondary" : "primary"} href={`${base}/import`}>
            Import files
          </ButtonLink>
        }
      >
        {counts.applicants.total + counts.seats > 0 && (
          <MarketSize cycleId={cycleId} counts={counts} />
        )}
      </Card>
      <Card
        title="2. Run the match"
        description={
          <>
            The method is “{method}”, which you can{" "}
            <Link href={`${base}/settings#rules`} className="link">
              change
            </Link>
            .{" "}
            {cycle.openedAt
              ? "The lottery is that of the first run, and every run stays on the record."
              : "You can correct things afterwards and run it again, with the same lottery."}
          </>
        }
      >
        {isReady && missing && (
          <Notice tone="warning" title="Some lists are missing">
            Without a list, {missing} will not be matched.{" "}
            <Link href={`${base}/readiness?kind=not-submitted`} className="link">
              See which
            </Link>
          </Notice>
        )}
        <MissingScores cycle={cycle} />
        <IfPossible cycleId={cycleId} step="run" label="Run the match">
          <ActionForm action={runImportedAction} values={{ cycleId }}>
            <SubmitButton variant={isReady ? "primary" : "secondary"}>Run the match</SubmitButton>
          </ActionForm>
        </IfPossible>
      </Card>
      <Card
        title="3. Publish"
        description={
          <>
            You review the result first, and can export it. Only people whom you invite can sign in
            or get mail. Places are{" "}
            <Link href={`${base}/settings#offers`} className="link">
              {cycle.hasOffers ? "offers that people answer" : "binding"}
            </Link>
            .
          </>
        }
      />
    </>
  );
}
