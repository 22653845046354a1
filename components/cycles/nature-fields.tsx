"use client";

import type { ReactNode } from "react";
import { RadioCards } from "@/components/ui/radio-cards";
import { CycleKind } from "@/generated/prisma/enums";
import { PRESETS } from "@/lib/core/cycles/presets";

export interface Nature {
  kind: CycleKind;
  importsOnly: boolean;
}

const KINDS = Object.values(CycleKind).map((value) => {
  const { label, description } = PRESETS[value];
  return { value, label, description };
});

const SOURCES = [
  {
    value: "false",
    label: "People sign in and rank",
    description: "You open the cycle and set a deadline. You can import files as well.",
  },
  {
    value: "true",
    label: "I import them all",
    description: "Bring your files, run the match and publish. Nobody else needs to sign in.",
  },
];

export function NatureFields(
  props: Nature & {
    /** Why the lists cannot come from the other source. */
    whyFixed?: string;
    onChange?: (change: Partial<Nature>) => void;
  },
): ReactNode {
  const { kind, importsOnly, whyFixed, onChange } = props;
  const sources = SOURCES.map((source) =>
    whyFixed && source.value !== String(importsOnly)
      ? { ...source, description: whyFixed, disabled: true }
      : source,
  );
  return (
    <>
      <RadioCards
        name="kind"
        label="Kind of cycle"
        options={KINDS}
        defaultValue={kind}
        onChange={(value) => onChange?.({ kind: value as CycleKind })}
      />
      <RadioCards
        name="importsOnly"
        label="Where do the lists come from?"
        options={sources}
        defaultValue={String(importsOnly)}
        onChange={(value) => onChange?.({ importsOnly: value === "true" })}
      />
    </>
  );
}
