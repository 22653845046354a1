import type { ReactNode } from "react";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { DescriptionList } from "@/components/ui/description-list";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { changeSafeguardsAction } from "./actions";

export function SafeguardsCard({ cycle }: { cycle: AdministeredCycle }): ReactNode {
  const { lotterySource, openCutoffs, secondApproval } = cycle;
  const say = sayIn(cycle);
  if (cycle.state !== "draft" || cycle.openedAt) {
    return (
      <Card
        id="safeguards"
        title="Safeguards"
        description={`Locked since ${cycle.importsOnly ? "the first run" : "the cycle opened"}.`}
      >
        <DescriptionList
          items={[
            { label: "Public value", value: lotterySource ?? "None is mixed into the lottery." },
            {
              label: "Cut-offs",
              value: openCutoffs ? say("Shown to applicants.") : "Confidential.",
            },
            {
              label: "Publishing",
              value: secondApproval ? "Needs two administrators." : "Needs one administrator.",
            },
          ]}
        />
      </Card>
    );
  }
  return (
    <Card
      id="safeguards"
      title="Safeguards"
      description={`These lock ${cycle.importsOnly ? "at the first run" : "when the cycle opens"}.`}
    >
      <ActionForm action={changeSafeguardsAction} values={{ cycleId: cycle.id }}>
        <TextField
          name="lotterySource"
          label="Source of a public value for the lottery (optional)"
          hint="It shows that nobody could steer the lottery. Name something that nobody can know until after closing, and exactly how it is written: “the six state lottery numbers of 3 March, rising, with spaces”. The match waits until you enter it."
          autoComplete="off"
          defaultValue={lotterySource ?? ""}
        />
        <CheckboxField
          name="openCutoffs"
          label={say("Show applicants the cut-offs")}
          hint={say(
            "Each learns where they stood at the programs that turned them away, and where those drew the line. Usual where programs go by published rules, such as an exam score.",
          )}
          defaultChecked={openCutoffs}
        />
        <CheckboxField
          name="secondApproval"
          label="Publishing needs a second administrator"
          hint="One signs off the result, and another publishes it."
          defaultChecked={secondApproval}
        />
        <SubmitButton>Save safeguards</SubmitButton>
      </ActionForm>
    </Card>
  );
}
