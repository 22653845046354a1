"use client";

import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { countOf } from "@/components/ui/format";
import { TextField } from "@/components/ui/text-field";
import { programName } from "@/lib/core/names";
import type { ProgramSeats } from "@/lib/market/seats/get-seat-rules";
import { changeDefaultSeatsAction, changeProgramSeatsAction } from "./actions";
import { ReasonField } from "./reason-field";
import { SeatFields, type SeatFieldsProps } from "./seat-fields";

interface SeatsProps extends SeatFieldsProps {
  cycleId: string;
  isOpen: boolean;
}

export function DefaultSeatsDialog({ cycleId, isOpen, ...fields }: SeatsProps): ReactNode {
  const say = useSay();
  return (
    <ActionDialog
      trigger="Change the default"
      title="The default"
      description={say("For every program that has no rules of its own.")}
      submitLabel="Save rules"
      action={changeDefaultSeatsAction}
      values={{ cycleId }}
    >
      <SeatFields {...fields} />
      <ReasonField isOpen={isOpen} of="everyone" />
    </ActionDialog>
  );
}

export function ProgramSeatsDialog(
  props: SeatsProps & { program: ProgramSeats; isPlain: boolean },
): ReactNode {
  const { cycleId, isOpen, isPlain, ...fields } = props;
  const { program, bars } = fields;
  const name = programName(program);
  return (
    <ActionDialog
      trigger="Change"
      triggerLabel={`Change the seats of ${name}`}
      variant="quiet"
      size="sm"
      title={name}
      description={`It has ${countOf(program.capacity, "seat")}.`}
      submitLabel="Save rules"
      action={changeProgramSeatsAction}
      values={{ cycleId, id: program.id }}
    >
      {!isPlain && <SeatFields {...fields} />}
      <TextField
        name="minimum"
        label="Minimum size"
        hint={bars.minimum ?? "If it would get fewer people than this, it takes nobody."}
        placeholder="None"
        type="number"
        min={0}
        max={program.capacity}
        disabled={Boolean(bars.minimum) && !program.minimum}
        defaultValue={program.minimum || ""}
      />
      <ReasonField isOpen={isOpen} of="programs" code={program.id} />
    </ActionDialog>
  );
}
