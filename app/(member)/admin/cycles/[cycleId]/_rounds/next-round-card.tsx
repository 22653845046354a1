import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { load } from "@/app/_server/load";
import { NextRoundNotice } from "@/components/cycles/next-round-notice";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { zoneData } from "@/lib/core/cycles/zone-data";
import { zoneLabel } from "@/lib/core/cycles/zone-names";
import { getNextRound } from "@/lib/office/rounds/get-next-round";
import { ZoneDataNotice } from "../_schedule/zone-data-notice";
import { IfPossible } from "../if-possible";
import { NoContactNotice } from "../no-contact-notice";
import { startNextRoundAction } from "./actions";

export async function NextRoundCard({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const next = await load(getNextRound, { cycleId: cycle.id });
  if (next) return <NextRoundNotice cycle={next.cycle} href={`/admin/cycles/${next.cycle.id}`} />;
  const round = cycle.previousRoundId ? "further round" : "second round";
  const say = sayIn(cycle);
  return (
    <Card
      title={`Hold a ${round}`}
      description={say(
        `Unplaced applicants ${cycle.importsOnly ? "are matched to the unfilled seats, on new lists" : "apply for the unfilled seats, under a new deadline"}. Places already given are never touched.${cycle.hasOffers && !cycle.listsClosedAt ? " Starting it closes the waiting lists." : ""}`,
      )}
      actions={
        <IfPossible cycleId={cycle.id} step="nextRound" label={`Start a ${round}`}>
          <ActionDialog
            trigger={`Start a ${round}`}
            title={`Start a ${round}?`}
            description={
              cycle.importsOnly
                ? "It has the same rules and a new lottery. Next you import its lists."
                : "It opens now, with the same rules and a new lottery, and those who take part are told."
            }
            submitLabel={cycle.importsOnly ? "Start the round" : "Open the round"}
            action={startNextRoundAction}
            values={{ cycleId: cycle.id }}
          >
            {cycle.hasOffers && !cycle.listsClosedAt && (
              <Notice tone="warning" title="This closes the waiting lists for good">
                There will be no more waves, and a seat that is declined later is not in the new
                round.
              </Notice>
            )}
            <TextField name="name" label="Name" required defaultValue={`${cycle.name}, ${round}`} />
            {!cycle.importsOnly && (
              <>
                <TextField
                  name="closesAt"
                  type="datetime-local"
                  label="Deadline"
                  hint={`In ${zoneLabel(cycle.timeZone)} time.`}
                  required
                />
                <ZoneDataNotice zone={cycle.timeZone} data={zoneData()} />
              </>
            )}
            {cycle.lotterySource !== null && (
              <TextField
                name="lotterySource"
                label="Source of a public value for the lottery"
                hint={`Something that nobody can know until after the new deadline. Last time: “${cycle.lotterySource}”.`}
                autoComplete="off"
                required
              />
            )}
            {!cycle.importsOnly && <NoContactNotice />}
            {!cycle.importsOnly && <WillMail of="nextRound" />}
          </ActionDialog>
        </IfPossible>
      }
    />
  );
}
