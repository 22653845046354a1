import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { load } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { getNextRound } from "@/lib/office/rounds/get-next-round";
import { abandonCycleAction } from "./actions";

export async function AbandonCard({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const next = await load(getNextRound, { cycleId: cycle.id });
  const effects = [
    cycle.state === "published"
      ? "Every place and offer becomes void, even one that was accepted."
      : "Everything stops, and no result will be published.",
    next && `“${next.cycle.name}” and any round after it are abandoned too.`,
    cycle.state === "published" &&
      "Its figures are withdrawn from any later cycle that shows them.",
    cycle.previousRoundId && "The round before stands.",
    "This cannot be undone.",
  ];
  return (
    <Card
      title="Abandon this cycle"
      description="For a cycle that cannot be mended. It stops for good, and everyone is told why. It stays on the record, and can be copied to start again."
      actions={
        <ActionDialog
          trigger="Abandon cycle"
          danger
          title={`Abandon ${cycle.name}?`}
          description={effects.filter(Boolean).join(" ")}
          submitLabel="Abandon for good"
          action={abandonCycleAction}
          values={{ cycleId: cycle.id }}
        >
          <TextField
            name="reason"
            label="Reason"
            hint="Everyone who takes part reads this, and the audit log keeps it. Name nobody."
            required
            maxLength={500}
            autoComplete="off"
          />
          <TextField
            name="confirmation"
            label="Type the cycle's name"
            required
            autoComplete="off"
          />
          <WillMail of="abandonment" />
        </ActionDialog>
      }
    />
  );
}
