import type { ReactNode } from "react";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { enterPublicValueAction } from "./actions";

export function PublicValueCard({ cycle }: { cycle: AdministeredCycle }): ReactNode {
  return (
    <Card
      title="The match is waiting for the public value"
      description="The lists are locked. You can enter the value only once, and every participant sees it."
    >
      <Notice title="Announced at opening">{cycle.lotterySource}</Notice>
      <ActionForm action={enterPublicValueAction} values={{ cycleId: cycle.id }}>
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField name="value" label="Public value" required autoComplete="off" />
          <TextField name="repeated" label="Type it again" required autoComplete="off" />
        </div>
        <SubmitButton>Enter it and run the match</SubmitButton>
      </ActionForm>
    </Card>
  );
}
