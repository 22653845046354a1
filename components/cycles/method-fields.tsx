"use client";

import { useState, type ReactNode } from "react";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { Fold } from "@/components/ui/fold";
import { RadioCards } from "@/components/ui/radio-cards";
import { SelectField } from "@/components/ui/select-field";
import { capitalised } from "@/lib/core/cycles/kinds";
import type { MethodBars } from "@/lib/market/seats/get-method-bars";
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
  bars?: MethodBars;
  onChange: (mechanism: MechanismName) => void;
}): ReactNode {
  const say = useSay();
  const { mechanism, bars } = props;
  const [allowCouples, setAllowCouples] = useState(props.allowCouples);
  const options = mechanismNames.map((value) => {
    const method = mechanisms[value];
    const whyNot =
      allowCouples && !COUPLE_METHODS.includes(value)
        ? "Cannot match couples."
        : bars?.methods[value];
    return {
      value,
      label: say(value === props.recommended ? `${method.label} (recommended)` : method.label),
      disabled: Boolean(whyNot),
      description: (
        <>
          <span className="text-ink block">{say(method.explanation)}</span>
          <span className={whyNot ? "text-ink mt-1 block font-medium" : "mt-1 block"}>
            {whyNot ?? say(method.tradeOff)}
          </span>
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
      {mechanisms[mechanism].optimises && (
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
      {/* A disabled box is not sent. */}
      {bars?.couples && props.allowCouples && (
        <input type="hidden" name="allowCouples" value="on" />
      )}
      <CheckboxField
        name="allowCouples"
        label={say("Let two applicants match as a couple")}
        hint={
          bars?.couples ??
          say(`Only with ${COUPLE_LABELS}. With couples, a stable matching may not exist.`)
        }
        defaultChecked={props.allowCouples}
        disabled={Boolean(bars?.couples) || !COUPLE_METHODS.includes(mechanism)}
        onChange={(event) => setAllowCouples(event.target.checked)}
      />
    </>
  );
}
