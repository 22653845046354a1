"use client";

import { useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import type { Trait } from "@/lib/core/seats/reserves";

export interface Quotas {
  /** Those for which a new quota can be tried. */
  traits: Trait[];
  areSet: boolean;
}

/** Which quota to try: a new one, or those that are set. */
export function QuotaFields({ traits, areSet }: Quotas): ReactNode {
  const say = useSay();
  const [trait, setTrait] = useState(areSet ? "" : traits[0]?.name);
  return (
    <>
      <SelectField
        name="trait"
        label="Seats for"
        value={trait}
        onChange={(event) => setTrait(event.target.value)}
        options={[
          ...(areSet ? [{ value: "", label: "The quotas that are already set" }] : []),
          ...traits.map(({ name, label }) => ({ value: name, label })),
        ]}
      />
      {trait && (
        <TextField
          name="percent"
          label="Percentage of seats"
          hint={say("At every program that has no quota of its own.")}
          type="number"
          min={0.0001}
          max={100}
          step="any"
          required
        />
      )}
    </>
  );
}
