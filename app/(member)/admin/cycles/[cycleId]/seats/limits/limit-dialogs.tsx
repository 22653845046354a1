"use client";

import { useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { TextField } from "@/components/ui/text-field";
import type { InstitutionSeats } from "@/lib/market/seats/get-seat-rules";
import { changeLimitAction, limitAllAction } from "../actions";
import { ReasonField } from "../reason-field";

interface CycleProps {
  cycleId: string;
  isOpen: boolean;
}

function SetAsideField(): ReactNode {
  const say = useSay();
  return (
    <CheckboxField
      name="setAsideLists"
      label={say("Set the programs' submitted lists aside")}
      hint={say(
        "They stop counting. Programs that share a limit rank on one list, which their staff then submit.",
      )}
      required
    />
  );
}

interface LimitProps {
  institution: InstitutionSeats;
  /** Why it can have no limit. */
  bar?: string;
}

function LimitFields({ institution, bar }: LimitProps): ReactNode {
  const say = useSay();
  const [capacity, setCapacity] = useState(String(institution.capacity ?? ""));
  const [wantsOneList, setWantsOneList] = useState(institution.oneList);
  const hasLimit = capacity.trim() !== "";
  const oneList = hasLimit || wantsOneList;
  return (
    <>
      <TextField
        name="capacity"
        label="Limit"
        hint={bar ?? say("The most applicants that these programs take together.")}
        disabled={Boolean(bar) && institution.capacity === null}
        placeholder="No limit"
        inputMode="numeric"
        value={capacity}
        onChange={(event) => setCapacity(event.target.value)}
      />
      <CheckboxField
        name="oneList"
        label={say("One list for all these programs")}
        hint="They go by the same rule, or staff rank everyone together. A limit needs this, to decide who gets the last place."
        checked={oneList}
        disabled={hasLimit}
        onChange={(event) => setWantsOneList(event.target.checked)}
      />
      {oneList && !institution.oneList && institution.submittedLists > 0 && <SetAsideField />}
    </>
  );
}

export function LimitDialog(props: CycleProps & LimitProps): ReactNode {
  const { cycleId, isOpen, institution } = props;
  const { name } = institution;
  return (
    <ActionDialog
      trigger="Change"
      triggerLabel={`Change the limit of ${name}`}
      variant="quiet"
      size="sm"
      title={name}
      submitLabel="Save limit"
      action={changeLimitAction}
      values={{ cycleId, name }}
    >
      <LimitFields institution={institution} bar={props.bar} />
      <ReasonField isOpen={isOpen} of="programs" institution={name} />
    </ActionDialog>
  );
}

export function LimitAllDialog(props: CycleProps & { hasLists: boolean }): ReactNode {
  const say = useSay();
  return (
    <ActionDialog
      trigger="Set one limit for all"
      title={say("One limit for every institution")}
      description={say(
        "It replaces the limits that they have now. An institution that is added later has none.",
      )}
      submitLabel="Save limits"
      action={limitAllAction}
      values={{ cycleId: props.cycleId }}
    >
      <TextField
        name="capacity"
        label="Limit"
        hint={say("The most applicants that each institution’s programs take together.")}
        inputMode="numeric"
        required
      />
      {props.hasLists && <SetAsideField />}
      <ReasonField isOpen={props.isOpen} of="programs" />
    </ActionDialog>
  );
}
