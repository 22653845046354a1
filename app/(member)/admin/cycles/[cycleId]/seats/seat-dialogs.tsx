"use client";

import { useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { countOf } from "@/components/ui/format";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import { describeQuotas, LAST_TIES } from "@/lib/core/seats/describe-seats";
import { NO_RESERVES } from "@/lib/core/seats/reserves";
import type { ProgramSeats, StoredSeatRules } from "@/lib/market/seats/get-seat-rules";
import { lastTies, type LastTie } from "@/lib/matching/market";
import { changeDefaultSeatsAction, changeProgramSeatsAction } from "./actions";
import { ReasonField } from "./reason-field";
import { ReserveFields } from "./reserve-fields";

interface SeatsProps {
  cycleId: string;
  isOpen: boolean;
  byDefault: StoredSeatRules["default"];
  traits: StoredSeatRules["traits"];
}

/** With `inherited`, a blank value follows the cycle. */
function LastTieField(props: { saved: LastTie | null; inherited?: LastTie }): ReactNode {
  const { saved, inherited } = props;
  const [value, setValue] = useState<LastTie | "">(saved ?? "");
  const inForce = value || inherited || "lottery";
  return (
    <SelectField
      name="lastTie"
      label="A tie at the last seat"
      hint={`${LAST_TIES[inForce].explanation}${inForce === "lottery" ? "" : " Ranking tactically can then pay."}`}
      value={value}
      onChange={(event) => setValue(event.target.value as LastTie | "")}
      options={[
        ...(inherited
          ? [{ value: "", label: `As the cycle: ${LAST_TIES[inherited].label.toLowerCase()}` }]
          : []),
        ...lastTies.map((name) => ({ value: name, label: LAST_TIES[name].label })),
      ]}
    />
  );
}

export function DefaultSeatsDialog({ cycleId, isOpen, byDefault, traits }: SeatsProps): ReactNode {
  const say = useSay();
  return (
    <ActionDialog
      trigger="Change the default"
      title={say("For every program")}
      description={say("A program can have its own rules in place of these.")}
      submitLabel="Save rules"
      action={changeDefaultSeatsAction}
      values={{ cycleId }}
    >
      <ReserveFields saved={byDefault.reserves} traits={traits} />
      <LastTieField saved={byDefault.lastTie} />
      <ReasonField isOpen={isOpen} of="everyone" />
    </ActionDialog>
  );
}

function OwnReserves({
  program,
  byDefault,
  traits,
}: SeatsProps & { program: ProgramSeats }): ReactNode {
  const { reserves, capacity } = program;
  const [source, setSource] = useState(
    !reserves ? "cycle" : reserves.quotas.length > 0 ? "own" : "none",
  );
  const inherited = describeQuotas(byDefault.reserves, traits, capacity).join(", ") || "none";
  return (
    <>
      <SelectField
        name="source"
        label="Reserved seats"
        value={source}
        onChange={(event) => setSource(event.target.value)}
        options={[
          { value: "cycle", label: `As the cycle: ${inherited}` },
          { value: "own", label: "Its own" },
          { value: "none", label: "None" },
        ]}
      />
      {source === "own" && <ReserveFields saved={reserves ?? byDefault.reserves} traits={traits} />}
      {source === "none" && (
        <input type="hidden" name="reserves" value={JSON.stringify(NO_RESERVES)} />
      )}
    </>
  );
}

export function ProgramSeatsDialog(props: SeatsProps & { program: ProgramSeats }): ReactNode {
  const { cycleId, isOpen, byDefault, program } = props;
  return (
    <ActionDialog
      trigger="Change"
      triggerLabel={`Change the seats of ${program.name}`}
      variant="quiet"
      size="sm"
      title={program.name}
      description={`It has ${countOf(program.capacity, "seat")}.`}
      submitLabel="Save rules"
      action={changeProgramSeatsAction}
      values={{ cycleId, id: program.id }}
    >
      <OwnReserves {...props} />
      <LastTieField saved={program.lastTie} inherited={byDefault.lastTie} />
      <TextField
        name="minimum"
        label="Minimum size"
        hint="With fewer people it closes."
        placeholder="None"
        inputMode="numeric"
        defaultValue={program.minimum || ""}
      />
      <ReasonField isOpen={isOpen} of="programs" code={program.id} />
    </ActionDialog>
  );
}
