import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { TextArea } from "@/components/ui/text-area";
import { takeRunBackAction } from "../actions";

export function CorrectionCard({ cycleId }: { cycleId: string }): ReactNode {
  return (
    <Card
      id="correction"
      title="Something to correct?"
      description="Until you publish, you can bring a late file or mend a mistake, and run the match again."
      actions={
        <ActionDialog
          trigger="Make corrections"
          title="Take this run back?"
          description="Its result is discarded, and the lottery stays the same. The run stays in the audit log and on everyone’s Verify page."
          submitLabel="Take it back"
          action={takeRunBackAction}
          values={{ cycleId }}
        >
          <TextArea name="reason" label="Reason" hint="For the audit log." rows={2} required />
        </ActionDialog>
      }
    />
  );
}
