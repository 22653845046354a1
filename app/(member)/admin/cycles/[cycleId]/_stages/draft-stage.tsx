import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { load } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { cycleRules } from "@/lib/core/cycles/cycle-settings";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { mechanisms } from "@/lib/matching/mechanisms";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { openCycleAction } from "../actions";
import { IfPossible } from "../if-possible";
import { NoContactNotice } from "../no-contact-notice";
import { Absentees } from "./absentees";
import { MarketSize } from "./market-size";

export async function DraftStage({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const cycleId = cycle.id;
  const counts = await load(countSubmissions, { cycleId });
  const base = `/admin/cycles/${cycleId}`;
  const isEmpty = counts.programs.total === 0;
  const method = mechanisms[cycleRules.parse(cycle).mechanism].label;
  const say = sayIn(cycle);
  return (
    <>
      <Card
        title="1. Add who takes part"
        description="Import the files you already have, or add people one by one. If you import the rankings too, nobody else needs to sign in: say so in Settings, and the match runs with one button."
      >
        {counts.applicants.total + counts.programs.total > 0 && (
          <MarketSize cycleId={cycle.id} counts={counts} />
        )}
        <Absentees cycleId={cycleId} />
        <div className="flex flex-wrap gap-2">
          <ButtonLink variant={isEmpty ? "primary" : "secondary"} href={`${base}/import`}>
            Import files
          </ButtonLink>
          <ButtonLink variant="secondary" href={`${base}/institutions`}>
            {say("Add institutions")}
          </ButtonLink>
          <ButtonLink variant="secondary" href={`${base}/applicants`}>
            {say("Add applicants")}
          </ButtonLink>
        </div>
      </Card>
      <Card
        title="2. Check the rules"
        description={`The method is “${say(method)}”, and places are ${cycle.hasOffers ? "offers that people answer" : "binding"}. All this locks when the cycle opens.`}
      >
        <div className="flex flex-wrap gap-2">
          <ButtonLink variant="secondary" href={`${base}/settings#rules`}>
            Change rules
          </ButtonLink>
          <ButtonLink variant="secondary" href={`${base}/settings#offers`}>
            Binding or offers
          </ButtonLink>
          <ButtonLink variant="secondary" href={`${base}/settings#safeguards`}>
            Choose safeguards
          </ButtonLink>
          {counts.applicants.submitted > 0 && (
            <ButtonLink variant="secondary" href={`${base}/compare`}>
              Compare methods on these lists
            </ButtonLink>
          )}
        </div>
      </Card>
      <Card
        title="3. Open the cycle"
        description="People can then make and submit their lists. Open it now, or set a time in the schedule below."
        actions={
          <IfPossible cycleId={cycleId} step="open" label="Open cycle">
            <ActionDialog
              trigger="Open cycle"
              variant={isEmpty ? "secondary" : "primary"}
              title={`Open ${cycle.name}?`}
              description={say(
                "The rules lock now. You can still add people and programs until you close it.",
              )}
              submitLabel="Open now"
              action={openCycleAction}
              values={{ cycleId }}
            >
              <WillMail of="everyone" />
            </ActionDialog>
          </IfPossible>
        }
      >
        <NoContactNotice />
      </Card>
    </>
  );
}
