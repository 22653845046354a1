import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { InOtherZone, LocalTime } from "@/components/ui/local-time";
import { TextArea } from "@/components/ui/text-area";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { milestonesAhead, type Milestone } from "@/lib/core/cycles/schedule";
import { zoneData } from "@/lib/core/cycles/zone-data";
import { zoneLabel } from "@/lib/core/cycles/zone-names";
import { offsetOf, spellTime, wallClockOf } from "@/lib/core/cycles/zoned-time";
import { reopenCycleAction, setScheduleAction } from "./actions";
import { TimeZoneField } from "./time-zone-field";
import { ZoneDataNotice } from "./zone-data-notice";

interface ScheduleProps {
  cycle: AdministeredCycle;
}

const ROWS = {
  opensAt: { label: "Opening", done: "openedAt", past: "Opened", unset: "When you open it" },
  applicationsCloseAt: {
    label: "Applications close",
    done: null,
    past: null,
    unset: "When lists are due",
  },
  closesAt: { label: "Deadline", done: "closedAt", past: "Closed", unset: "When you close it" },
  releaseAt: {
    label: "Results",
    done: "publishedAt",
    past: "Published",
    unset: "When you publish them",
  },
  placesAt: {
    label: "Who goes where",
    done: "placesReleasedAt",
    past: "Places published",
    unset: "When you publish it",
  },
} as const;

const HINTS: Partial<Record<Milestone, string>> = {
  applicationsCloseAt:
    "Leave it empty to take applications until the deadline. Your imports still work after it.",
  closesAt: "Reminders go out two days before.",
  releaseAt: "They go out then only if you have approved them.",
};

function ChangeSchedule({ cycle }: ScheduleProps): ReactNode {
  const ahead = milestonesAhead(cycle);
  const isSet = ahead.some((milestone) => cycle[milestone]);
  return (
    <ActionDialog
      trigger={isSet ? "Change times" : "Set times"}
      title="Schedule"
      description="Leave a time empty to take that step by hand."
      submitLabel="Save schedule"
      action={setScheduleAction}
      values={{ cycleId: cycle.id }}
    >
      <TimeZoneField
        zone={isSet || cycle.timeZone !== "UTC" ? cycle.timeZone : undefined}
        data={zoneData()}
        hasTimes={isSet}
      />
      {ahead.map((milestone) => (
        <TextField
          key={milestone}
          type="datetime-local"
          name={milestone}
          label={ROWS[milestone].label}
          hint={HINTS[milestone]}
          defaultValue={wallClockOf(cycle[milestone], cycle.timeZone) ?? ""}
        />
      ))}
      {cycle.state !== "draft" && (
        <TextArea
          name="reason"
          label="Reason"
          hint="Every participant reads this, on their page and by mail. Moving a deadline needs one."
          rows={2}
        />
      )}
      <WillMail
        of="everyone"
        lead={cycle.state === "draft" ? "If the cycle opens at a set time" : "If a time changes"}
      />
    </ActionDialog>
  );
}

function Reopen({ cycle }: ScheduleProps): ReactNode {
  return (
    <ActionDialog
      trigger="Reopen"
      danger
      title={`Reopen ${cycle.name}?`}
      description="Any run or result is discarded, and lists can change again. The lottery stays the same."
      submitLabel="Reopen cycle"
      action={reopenCycleAction}
      values={{ cycleId: cycle.id }}
    >
      <TextField
        type="datetime-local"
        name="closesAt"
        label="New deadline (optional)"
        hint={`In ${zoneLabel(cycle.timeZone)} time. If results were due before it, that time is cleared.`}
      />
      <ZoneDataNotice zone={cycle.timeZone} data={zoneData()} />
      <TextArea
        name="reason"
        label="Reason"
        hint="Every participant reads this, on their page and by mail."
        rows={2}
        required
      />
      <WillMail of="everyone" />
    </ActionDialog>
  );
}

function Scheduled({ at, zone }: { at: Date; zone: string }): ReactNode {
  return (
    <>
      <LocalTime value={at} />
      <InOtherZone at={at} offset={offsetOf(at, zone)}>
        In the cycle’s zone: {spellTime(at, zone)}
      </InOtherZone>
    </>
  );
}

export function ScheduleCard({ cycle }: ScheduleProps): ReactNode {
  const items = (Object.keys(ROWS) as Milestone[])
    .filter(
      (milestone) => milestone !== "applicationsCloseAt" || cycle[milestone] || !cycle.closedAt,
    )
    .filter((milestone) => milestone !== "placesAt" || cycle.twoStageRelease)
    .filter((milestone) => !cycle.importsOnly || ["releaseAt", "placesAt"].includes(milestone))
    .map((milestone) => {
      const { label, done, past, unset } = ROWS[milestone];
      const doneAt = done && cycle[done];
      const time = doneAt ?? cycle[milestone];
      return {
        label: doneAt ? past : label,
        value: time ? (
          <Scheduled at={time} zone={cycle.timeZone} />
        ) : (
          <span className="text-muted">{unset}</span>
        ),
      };
    });
  const canReopen = !cycle.importsOnly && (cycle.state === "closed" || cycle.state === "matched");
  return (
    <Card
      id="schedule"
      title="Schedule"
      actions={
        milestonesAhead(cycle).length > 0 && (
          <>
            {canReopen && <Reopen cycle={cycle} />}
            <ChangeSchedule cycle={cycle} />
          </>
        )
      }
    >
      <DescriptionList items={items} />
    </Card>
  );
}
