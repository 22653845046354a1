import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { Say } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { releasePlacesAction } from "../_schedule/actions";
import { IfPossible } from "../if-possible";

export function FirstStageNotice({ cycleId }: { cycleId: string }): ReactNode {
  return (
    <Card
      title="The first stage is out"
      description={
        <Say>
          Applicants can see whether they are placed, and programs how many seats they filled. Only
          administrators know who goes where.
        </Say>
      }
      actions={
        <IfPossible cycleId={cycleId} step="releasePlaces" label="Publish who goes where">
          <ActionDialog
            trigger="Publish who goes where"
            variant="primary"
            title="Publish who goes where?"
            description={
              <Say>
                Applicants who sign in then see their places, and programs their rosters. This
                cannot be taken back.
              </Say>
            }
            submitLabel="Publish now"
            action={releasePlacesAction}
            values={{ cycleId }}
          >
            <WillMail of="everyone" />
          </ActionDialog>
        </IfPossible>
      }
    />
  );
}
