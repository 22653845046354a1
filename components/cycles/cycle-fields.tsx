import type { ReactNode } from "react";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { RadioCards } from "@/components/ui/radio-cards";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/cycles/get-cycle";
import { criteria, defaultMechanism, mechanisms } from "@/lib/matching/mechanisms";
import { ListRuleFields } from "./list-rule-fields";

interface CycleFieldsProps {
  /** Absent for a new cycle. */
  cycle?: AdministeredCycle;
}

export function DetailsFields({ cycle }: CycleFieldsProps): ReactNode {
  return (
    <>
      <TextField
        name="name"
        label="Name"
        hint="Everyone who takes part sees this."
        required
        autoComplete="off"
        defaultValue={cycle?.name}
      />
      <CheckboxField
        name="allowSignUp"
        label="Let applicants and institutions sign up by themselves"
        hint="Otherwise only the people you invite can take part."
        defaultChecked={cycle?.allowSignUp}
      />
    </>
  );
}

const MECHANISM_OPTIONS = Object.entries(mechanisms).map(([value, mechanism]) => ({
  value,
  label: value === defaultMechanism ? `${mechanism.label} (recommended)` : mechanism.label,
  description: (
    <>
      <span className="text-ink block">{mechanism.explanation}</span>
      <span className="mt-1 block">{mechanism.tradeOff}</span>
    </>
  ),
}));

const COUPLE_METHODS = Object.values(mechanisms)
  .filter(({ supportsCouples }) => supportsCouples)
  .map(({ label }) => `“${label}”`);

export function RulesFields({ cycle }: CycleFieldsProps): ReactNode {
  return (
    <>
      <RadioCards
        name="mechanism"
        label="Matching method"
        defaultValue={cycle?.mechanism ?? defaultMechanism}
        options={MECHANISM_OPTIONS}
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField
          name="criterion"
          label="Between equally ranked offers, applicants get"
          hint="The lottery settles whatever is still tied."
          defaultValue={cycle?.criterion ?? ""}
          options={[
            { value: "", label: "Whichever the lottery picks" },
            ...Object.entries(criteria).map(([value, { label }]) => ({ value, label })),
          ]}
        />
        <TextField
          name="effort"
          label="Search effort (optional)"
          hint={`For “${mechanisms["most-placed"].label}” only. 1 is usual; 10 searches ten times as long.`}
          inputMode="numeric"
          defaultValue={cycle?.effort ?? ""}
        />
      </div>
      <CheckboxField
        name="lotteryPerProgram"
        label="Draw a separate lottery for each program"
        hint="Bad luck then does not follow an applicant everywhere, but fewer tend to get their top tier."
        defaultChecked={cycle?.lotteryPerProgram}
      />
      {COUPLE_METHODS.length > 0 && (
        <CheckboxField
          name="allowCouples"
          label="Let two applicants match as a couple"
          hint={`Only with ${COUPLE_METHODS.join(" or ")}. With couples, a stable matching may not exist.`}
          defaultChecked={cycle?.allowCouples}
        />
      )}
      <ListRuleFields cycle={cycle} />
    </>
  );
}
