import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { Refusable } from "@/components/ui/refusable";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { zoneData } from "@/lib/core/cycles/zone-data";
import { zoneLabel } from "@/lib/core/cycles/zone-names";
import type { Desk, PendingWave } from "@/lib/office/desk/get-desk";
import { ZoneDataNotice } from "../_schedule/zone-data-notice";
import { cancelWaveAction, closeListsAction, scheduleWaveAction, startWaveAction } from "./actions";

const NOTHING_TO_DO = "It would move nobody. First a seat must be declined, released or added.";

function WaveNotice({ cycleId, wave }: { cycleId: string; wave: PendingWave }): ReactNode {
  const repeat =
    wave.isRepeat &&
    "The last one was not published, since answers or seats that it relied on had changed.";
  if (wave.state === "ready") {
    const review = (
      <ButtonLink href={`/admin/cycles/${cycleId}/offers/wave`}>Review the wave</ButtonLink>
    );
    return (
      <Notice tone="success" role="status" title="A wave is ready for review" actions={review}>
        {repeat || "Nobody is moved or told until you publish it."}
      </Notice>
    );
  }
  const cancel = (
    <ActionForm action={cancelWaveAction} values={{ cycleId, waveId: wave.id }}>
      <SubmitButton variant="secondary" size="sm">
        {wave.state === "failed" ? "Dismiss" : "Cancel wave"}
      </SubmitButton>
    </ActionForm>
  );
  if (wave.state === "failed")
    return (
      <Notice tone="danger" title="The wave failed, and nobody was moved" actions={cancel}>
        {wave.failure}
      </Notice>
    );
  if (wave.state === "scheduled" && wave.dueAt) {
    return (
      <Notice
        title={
          <>
            Scheduled for <LocalTime value={wave.dueAt} />
          </>
        }
        actions={cancel}
      >
        {wave.publishesItself
          ? "It is published once it has passed its check."
          : "It will wait for your review."}
      </Notice>
    );
  }
  return (
    <Notice
      role="status"
      title={
        wave.state === "queued" ? "The wave is waiting to start" : "The wave is being computed"
      }
      actions={cancel}
    >
      {repeat}
      <AutoRefresh everyMs={1500} />
    </Notice>
  );
}

export function WavesCard({ cycle, desk }: { cycle: AdministeredCycle; desk: Desk }): ReactNode {
  const values = { cycleId: cycle.id };
  const soFar =
    desk.wavesPublished > 0 ? `${countOf(desk.wavesPublished, "wave")} published. ` : "";
  if (cycle.listsClosedAt) {
    return (
      <Card
        title="The waiting lists are closed"
        description={
          <>
            {soFar}They closed on <LocalTime value={cycle.listsClosedAt} />.
          </>
        }
      />
    );
  }
  const isUnderWay = desk.waves.some(({ state }) => state !== "scheduled" && state !== "failed");
  return (
    <Card
      title="Waves"
      description={`${soFar}A wave offers the seats that have come free to those next in line. Nobody ever loses a place in one.`}
    >
      {desk.waves.map((wave) => (
        <WaveNotice key={wave.id} cycleId={cycle.id} wave={wave} />
      ))}
      {!isUnderWay && (
        <Refusable reason={desk.isWaveDue ? null : NOTHING_TO_DO} label="Compute a wave">
          <ActionForm action={startWaveAction} values={values}>
            <SubmitButton>Compute a wave</SubmitButton>
          </ActionForm>
        </Refusable>
      )}
      <div className="flex flex-wrap items-start gap-2">
        <ActionDialog
          trigger="Schedule a wave"
          title="Schedule a wave"
          description="It uses the answers given by then, and replaces a wave that still waits for review."
          submitLabel="Schedule"
          action={scheduleWaveAction}
          values={values}
        >
          <TextField
            name="dueAt"
            type="datetime-local"
            label="When"
            hint={`In ${zoneLabel(cycle.timeZone)} time.`}
            required
          />
          <ZoneDataNotice zone={cycle.timeZone} data={zoneData()} />
          {!cycle.secondApproval && (
            <CheckboxField
              name="publishesItself"
              label="Publish it without my review"
              hint="It still has to pass the independent check. It then mails each person whom it moves, and the staff concerned: how many is known only once it is computed."
            />
          )}
        </ActionDialog>
        <ActionDialog
          trigger="Close the waiting lists"
          danger
          title="Close the waiting lists for good?"
          description={`There will be no more waves. Those who wait keep the place that they hold, and open offers keep their deadlines.${desk.isWaveDue ? " A last wave could still move people up." : ""}`}
          submitLabel="Close the lists"
          action={closeListsAction}
          values={values}
        />
      </div>
    </Card>
  );
}
