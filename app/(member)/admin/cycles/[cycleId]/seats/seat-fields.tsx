"use client";

import { useState, type ReactNode } from "react";
import { SelectField } from "@/components/ui/select-field";
import { describeQuotas, LAST_TIES, NEEDS_LOTTERY } from "@/lib/core/seats/describe-seats";
import { NO_RESERVES } from "@/lib/core/seats/reserves";
import type { ProgramSeats, StoredSeatRules } from "@/lib/market/seats/get-seat-rules";
import type { Bars } from "@/lib/market/seats/seat-bars";
import { lastTies, type LastTie } from "@/lib/matching/market";
import { ReserveFields } from "./reserve-fields";

export interface SeatFieldsProps {
  byDefault: StoredSeatRules["default"];
  traits: StoredSeatRules["traits"];
  bars: Bars;
  /** Absent for the default. */
  program?: ProgramSeats;
}

/** Reserved seats and the tie at the last seat, since each rules the other out. */
export function SeatFields({ byDefault, traits, bars, program }: SeatFieldsProps): ReactNode {
  const saved = program?.reserves ?? byDefault.reserves;
  const [source, setSource] = useState(
    !program || program.reserves?.quotas.length ? "own" : program.reserves ? "none" : "default",
  );
  const [ownQuotas, setOwnQuotas] = useState(saved.quotas.length);
  const [tie, setTie] = useState<LastTie | "">((program ?? byDefault).lastTie ?? "");
  const inherited = describeQuotas(byDefault.reserves, traits, program?.capacity);
  const quotas = { own: ownQuotas, default: inherited.length }[source] ?? 0;
  const inForce = tie || byDefault.lastTie;
  const reserveBar = bars.reserves ?? (inForce === "lottery" ? undefined : NEEDS_LOTTERY);
  const tieBar = bars.lastTie ?? (quotas > 0 ? NEEDS_LOTTERY : undefined);
  const tieOption = (
    value: LastTie | "",
    label: string,
  ): { value: string; label: string; disabled: boolean } => {
    const rule = value || byDefault.lastTie;
    const isBarred = (rule !== "lottery" && tieBar) || (rule === "reject" && bars.reject);
    return { value, label, disabled: value !== tie && Boolean(isBarred) };
  };
  const sources = [
    {
      value: "default",
      label: `As the default: ${inherited.join(", ") || "none"}`,
      reserves: inherited.length > 0,
    },
    { value: "own", label: "Its own", reserves: true },
    { value: "none", label: "None", reserves: false },
  ];
  const explanation = [
    LAST_TIES[inForce].explanation,
    inForce !== "lottery" && "People may then gain by ranking tactically.",
    bars.reject,
  ];
  return (
    <>
      {program && (
        <SelectField
          name="source"
          label="Reserved seats"
          hint={reserveBar}
          value={source}
          onChange={(event) => {
            setSource(event.target.value);
            setOwnQuotas(saved.quotas.length);
          }}
          options={sources.map(({ reserves, ...option }) => ({
            ...option,
            disabled: reserves && option.value !== source && Boolean(reserveBar),
          }))}
        />
      )}
      {source === "own" && (
        <ReserveFields
          {...{ saved, traits }}
          bar={reserveBar}
          capacity={program?.capacity || undefined}
          onCount={setOwnQuotas}
        />
      )}
      {source === "none" && (
        <input type="hidden" name="reserves" value={JSON.stringify(NO_RESERVES)} />
      )}
      <SelectField
        name="lastTie"
        label="A tie at the last seat"
        hint={tieBar ?? explanation.filter(Boolean).join(" ")}
        value={tie}
        onChange={(event) => setTie(event.target.value as LastTie | "")}
        options={[
          ...(program
            ? [tieOption("", `As the default: ${LAST_TIES[byDefault.lastTie].label.toLowerCase()}`)]
            : []),
          ...lastTies.map((name) => tieOption(name, LAST_TIES[name].label)),
        ]}
      />
    </>
  );
}
