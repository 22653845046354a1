import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { leaveCycleAction } from "./actions";

export function LeaveCycle({ applicantId }: { applicantId: string }): ReactNode {
  return (
    <Card
      title="No longer taking part?"
      description="Withdraw, so that a seat you would not take can go to someone else."
      className="lg:col-span-2"
      actions={
        <ActionDialog
          trigger="Withdraw from this cycle"
          danger
          title="Withdraw from this cycle?"
          description={
            <Say>
              You will not be placed anywhere, and the programs you applied to are told. Only the
              match office can undo this.
            </Say>
          }
          submitLabel="Withdraw"
          action={leaveCycleAction}
          values={{ applicantId }}
        />
      }
    />
  );
}
