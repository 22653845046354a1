import type { ReactNode } from "react";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { Fold } from "@/components/ui/fold";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { criteria, mechanisms } from "@/lib/matching/mechanisms";
import { ListRuleFields } from "./list-rule-fields";
import { MethodFields } from "./method-fields";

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

export function RulesFields({ cycle }: CycleFieldsProps): ReactNode {
  return (
    <>
      <MethodFields mechanism={cycle?.mechanism} allowCouples={cycle?.allowCouples} />
      <CheckboxField
        name="twoStageRelease"
        label="Release results in two stages"
        hint="First whether each applicant is placed and how many seats each program filled; later who goes where."
        defaultChecked={cycle?.twoStageRelease}
      />
      <Fold label="Ties and length of lists" open={cycle !== undefined}>
        <ListRuleFields cycle={cycle} />
      </Fold>
      <Fold label="Lottery and tied offers" open={cycle !== undefined}>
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
      </Fold>
    </>
  );
}
