"use client";

import { useState, type ReactNode } from "react";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { Fold } from "@/components/ui/fold";
import { RadioCards } from "@/components/ui/radio-cards";
import { SelectField } from "@/components/ui/select-field";
import { capitalised } from "@/lib/core/cycles/kinds";
import { features } from "@/lib/matching/features";
import {
  defaultObjective,
  mechanismNames,
  mechanisms,
  objectiveNames,
  type MechanismName,
} from "@/lib/matching/mechanisms";
import { objectiveInWords } from "./rules-summary";
import { useSay } from "./words";

const COUPLE_METHODS = features.couples.mechanisms;
const COUPLE_LABELS = COUPLE_METHODS.map((name) => `“${mechanisms[name].label}”`).join(" or ");

/** The method and the rule on couples, each of which rules out some choices of the other. */
export function MethodFields(props: {
  mechanism: MechanismName;
  objective: string | null;
  recommended: string;
  allowCouples: boolean;
  /** Why there can be no couples, whatever the method. */
  whyNoCouples?: string;
  onChange: (mechanism: MechanismName) => void;
}): ReactNode {
  const say = useSay();
  const { mechanism, whyNoCouples } = props;
  const [allowCouples, setAllowCouples] = useState(props.allowCouples);
  const options = mechanismNames.map((value) => {
    const method = mechanisms[value];
    const disabled = allowCouples && !COUPLE_METHODS.includes(value);
    return {
      value,
      label: say(value === props.recommended ? `${method.label} (recommended)` : method.label),
      disabled,
      description: (
        <>
          <span className="text-ink block">{say(method.explanation)}</span>
          <span className="mt-1 block">{say(method.tradeOff)}</span>
          {disabled && (
            <span className="text-ink mt-1 block font-medium">Cannot match couples.</span>
          )}
        </>
      ),
    };
  });
  return (
    <>
      <Fold label={`Method: ${options.find(({ value }) => value === mechanism)?.label}`}>
        <RadioCards
          name="mechanism"
          label="Matching method"
          defaultValue={mechanism}
          options={options}
          onChange={(value) => props.onChange(value as MechanismName)}
        />
      </Fold>
      {mechanism === "best-ranks" && (
        <SelectField
          name="objective"
          label="Once as many as possible are placed, aim for"
          defaultValue={props.objective ?? ""}
          options={objectiveNames.map((name) => ({
            value: name === defaultObjective ? "" : name,
            label: capitalised(objectiveInWords(name, say)),
          }))}
        />
      )}
      <CheckboxField
        name="allowCouples"
        label={say("Let two applicants match as a couple")}
        hint={
          whyNoCouples ??
          say(`Only with ${COUPLE_LABELS}. With couples, a stable matching may not exist.`)
        }
        defaultChecked={props.allowCouples}
        disabled={Boolean(whyNoCouples) || !COUPLE_METHODS.some((name) => name === mechanism)}
        onChange={(event) => setAllowCouples(event.target.checked)}
      />
    </>
  );
}
