import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { ProgressBar } from "@/components/ui/progress-bar";
import { SubmitButton } from "@/components/ui/submit-button";
import { awaitsPublicValue } from "@/lib/clearing/proofs/lottery-of";
import { getLatestRun, type RunView } from "@/lib/clearing/runs/get-latest-run";
import { listInvolvedCouples } from "@/lib/clearing/runs/separate-couples";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import {
  defaultMechanism,
  mechanismOf,
  mechanisms,
  stabilityWords,
  type Mechanism,
} from "@/lib/matching/mechanisms";
import { cancelRunAction, retryRunAction } from "../actions";
import { IfPossible } from "../if-possible";
import { PublicValueCard } from "../verification/public-value-card";
import { UnsolvedCouples } from "./unsolved-couples";

interface RunProps {
  cycleId: string;
  run: RunView;
}

function Running({ cycleId, run }: RunProps): ReactNode {
  const stage = run.state === "queued" ? "Waiting to start" : run.progress?.stage;
  return (
    <Card
      title="The match is running"
      description="You can leave this page. The result is checked independently before you review it."
      actions={
        <ActionDialog
          trigger="Cancel run"
          danger
          title="Cancel this run?"
          description="The cycle stays closed, and you can start the run again."
          submitLabel="Stop the run"
          action={cancelRunAction}
          values={{ cycleId }}
        />
      }
    >
      <AutoRefresh everyMs={700} />
      <ProgressBar
        label={stage ?? "Starting"}
        value={run.progress?.done}
        max={run.progress?.total}
      />
    </Card>
  );
}

function Unsolved({ cycleId, run, method }: RunProps & { method: Mechanism }): ReactNode {
  const wanted = stabilityWords[method.stability];
  const { label } = mechanisms[defaultMechanism];
  const [title, finding] =
    run.outcome?.status === "none-exists"
      ? [
          `No ${wanted} matching exists`,
          `This cycle’s method, “${method.label}”, accepts no other kind, and these lists do not allow one.`,
        ]
      : [
          `No ${wanted} matching was found`,
          "One may still exist, but the same search would end the same way.",
        ];
  return (
    <Card
      title={title}
      description={`${finding} “${label}” always gives a stable matching.`}
      actions={
        <ActionDialog
          trigger={`Use “${label}”`}
          variant="primary"
          title="Use another method for these lists?"
          description="The lists and the lottery stay the same. This is recorded, and participants are shown it with the result. If you reopen the cycle, its own method is tried again."
          submitLabel="Run with it"
          action={retryRunAction}
          values={{ cycleId }}
        />
      }
    />
  );
}

function Stopped({ cycleId, run }: RunProps): ReactNode {
  return (
    <Card
      title={run.state === "failed" ? "The run failed" : "The run was cancelled"}
      description="Nothing is lost. A new run uses the same lists and the same lottery."
    >
      {run.failure && <Notice tone="danger">{run.failure}</Notice>}
      <IfPossible cycleId={cycleId} step="retry" label="Run again">
        <ActionForm action={retryRunAction} values={{ cycleId }}>
          <SubmitButton>Run again</SubmitButton>
        </ActionForm>
      </IfPossible>
    </Card>
  );
}

export async function RunStage({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const cycleId = cycle.id;
  if (awaitsPublicValue(cycle)) return <PublicValueCard cycle={cycle} />;
  const run = await load(getLatestRun, { cycleId });
  if (run.state === "unsolved") {
    const couples = await load(listInvolvedCouples, { cycleId });
    if (couples.length === 0)
      return <Unsolved cycleId={cycleId} run={run} method={mechanismOf(cycle)} />;
    return (
      <UnsolvedCouples
        cycleId={cycleId}
        couples={couples}
        isProved={run.outcome?.status === "none-exists"}
      />
    );
  }
  if (run.state === "failed" || run.state === "cancelled") {
    return <Stopped cycleId={cycleId} run={run} />;
  }
  return <Running cycleId={cycleId} run={run} />;
}
