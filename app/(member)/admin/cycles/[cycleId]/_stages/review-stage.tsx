import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { AdministeredCycle } from "@/lib/cycles/get-cycle";
import { getLatestRun } from "@/lib/runs/get-latest-run";
import { publishCycleAction } from "../actions";
import { Dashboard } from "../results/dashboard";

export async function ReviewStage({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const cycleId = cycle.id;
  const { id: runId, outcome } = await load(getLatestRun, { cycleId });
  return (
    <>
      <Card
        title="Review the result"
        description="Only administrators can see this. Publishing shows every applicant their place, and every program its roster, at the same moment."
        actions={
          <ActionDialog
            trigger="Publish results"
            variant="primary"
            title="Publish the results?"
            description="This cannot be taken back."
            submitLabel="Publish now"
            action={publishCycleAction}
            values={{ cycleId, runId }}
          />
        }
      >
        <Notice tone="success" title="The independent check passed">
          No program is over capacity, every place was ranked by both sides, and no applicant and
          program would both rather have each other.
        </Notice>
        {outcome && outcome.warnings.length > 0 && (
          <Notice title="Worth knowing">
            {outcome.warnings.map((warning) => (
              <p key={warning}>{warning}</p>
            ))}
          </Notice>
        )}
      </Card>
      <Dashboard cycleId={cycleId} />
    </>
  );
}
