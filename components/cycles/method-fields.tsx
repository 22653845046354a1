"use client";

import { useState, type ReactNode } from "react";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { Fold } from "@/components/ui/fold";
import { RadioCards } from "@/components/ui/radio-cards";
import { features } from "@/lib/matching/features";
import { defaultMechanism, mechanismNames, mechanisms } from "@/lib/matching/mechanisms";

const COUPLE_METHODS = features.couples.mechanisms;
const COUPLE_LABELS = COUPLE_METHODS.map((name) => `“${mechanisms[name].label}”`).join(" or ");

/** The method and the rule on couples, each of which rules out some choices of the other. */
export function MethodFields(saved: { mechanism?: string; allowCouples?: boolean }): ReactNode {
  const [mechanism, setMechanism] = useState(saved.mechanism ?? defaultMechanism);
  const [allowCouples, setAllowCouples] = useState(saved.allowCouples ?? false);
  const options = mechanismNames.map((value) => {
    const method = mechanisms[value];
    const disabled = allowCouples && !COUPLE_METHODS.includes(value);
    return {
      value,
      label: value === defaultMechanism ? `${method.label} (recommended)` : method.label,
      disabled,
      description: (
        <>
          <span className="text-ink block">{method.explanation}</span>
          <span className="mt-1 block">{method.tradeOff}</span>
          {disabled && (
            <span className="text-ink mt-1 block font-medium">Cannot match couples.</span>
          )}
        </>
      ),
    };
  });
  return (
    <>
      <Fold
        label={`Method: ${options.find(({ value }) => value === mechanism)?.label}`}
        open={saved.mechanism !== undefined}
      >
        <RadioCards
          name="mechanism"
          label="Matching method"
          defaultValue={saved.mechanism ?? defaultMechanism}
          options={options}
          onChange={setMechanism}
        />
      </Fold>
      <CheckboxField
        name="allowCouples"
        label="Let two applicants match as a couple"
        hint={`Only with ${COUPLE_LABELS}. With couples, a stable matching may not exist.`}
        defaultChecked={saved.allowCouples}
        disabled={!COUPLE_METHODS.some((name) => name === mechanism)}
        onChange={(event) => setAllowCouples(event.target.checked)}
      />
    </>
  );
}
