import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { IfPossible } from "../if-possible";
import { eraseCycleAction } from "./actions";

export function EraseCard({ cycle }: { cycle: AdministeredCycle }): ReactNode {
  const say = sayIn(cycle);
  return (
    <Card
      id="erase"
      title="Erase personal data"
      description={say(
        "Deletes this cycle with its people, lists and results, and the accounts that are in no other cycle. First export what you must keep, and copy the cycle if you want its programs next year.",
      )}
      actions={
        <IfPossible cycleId={cycle.id} step="erase" label="Erase cycle">
          <ActionDialog
            trigger="Erase cycle"
            danger
            title={`Erase ${cycle.name}?`}
            description="Nobody will be able to see or check their result again. This cannot be undone."
            submitLabel="Erase for good"
            action={eraseCycleAction}
            values={{ cycleId: cycle.id }}
          >
            <TextField
              name="confirmation"
              label="Type the cycle's name"
              required
              autoComplete="off"
            />
          </ActionDialog>
        </IfPossible>
      }
    />
  );
}
