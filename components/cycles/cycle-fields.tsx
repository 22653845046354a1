"use client";

import { useState, type ReactNode } from "react";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { Fold } from "@/components/ui/fold";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import type { CycleKind } from "@/generated/prisma/enums";
import type { CycleRules } from "@/lib/core/cycles/cycle-settings";
import { PRESETS } from "@/lib/core/cycles/presets";
import type { MethodBars } from "@/lib/market/seats/get-method-bars";
import { criteria, mechanisms } from "@/lib/matching/mechanisms";
import { ListRuleFields } from "./list-rule-fields";
import { MethodFields } from "./method-fields";
import { useSay } from "./words";

export function DetailsFields(cycle: {
  name?: string;
  allowSignUp?: boolean;
  takesSignUp: boolean;
}): ReactNode {
  const say = useSay();
  return (
    <>
      <TextField
        name="name"
        label="Name"
        hint="Everyone who takes part sees this."
        required
        autoComplete="off"
        defaultValue={cycle.name}
      />
      {cycle.takesSignUp && (
        <CheckboxField
          name="allowSignUp"
          label={say("Let applicants and institutions sign up by themselves")}
          hint="Otherwise only the people you invite can take part."
          defaultChecked={cycle.allowSignUp}
        />
      )}
    </>
  );
}

export function RulesFields(props: {
  kind: CycleKind;
  rules: CycleRules;
  bars?: MethodBars;
  open?: boolean;
}): ReactNode {
  const { kind, rules, bars, open } = props;
  const say = useSay();
  const [mechanism, setMechanism] = useState(rules.mechanism);
  const { searches, optimises } = mechanisms[mechanism];
  return (
    <>
      <MethodFields
        recommended={PRESETS[kind].rules.mechanism}
        {...{ mechanism, bars }}
        onChange={setMechanism}
        objective={rules.objective}
        allowCouples={rules.allowCouples}
      />
      {searches && (
        <TextField
          name="effort"
          label="Search effort (optional)"
          hint="1 is usual. 10 searches ten times as long, and may place a few more."
          inputMode="numeric"
          defaultValue={rules.effort ?? ""}
        />
      )}
      <CheckboxField
        name="twoStageRelease"
        label="Publish results in two stages"
        hint={say(
          "First whether each applicant is placed and how many seats each program filled; later who goes where.",
        )}
        defaultChecked={rules.twoStageRelease}
      />
      <Fold label="Ties and length of lists" open={open}>
        <ListRuleFields rules={rules} />
      </Fold>
      {/* A method that optimises settles every tie by one lottery for all. */}
      {!optimises && (
        <Fold label="Lottery and tied offers" open={open}>
          <SelectField
            name="criterion"
            label={say("Between equally ranked offers, applicants get")}
            hint="The lottery settles whatever is still tied."
            defaultValue={rules.criterion ?? ""}
            options={[
              { value: "", label: "Whichever the lottery picks" },
              ...Object.entries(criteria).map(([value, { label }]) => ({
                value,
                label: say(label),
              })),
            ]}
          />
          <CheckboxField
            name="lotteryPerProgram"
            label={say("Draw a separate lottery for each program")}
            hint={say(
              "Bad luck then does not follow an applicant everywhere, but fewer tend to get their top tier.",
            )}
            defaultChecked={rules.lotteryPerProgram}
          />
        </Fold>
      )}
    </>
  );
}
