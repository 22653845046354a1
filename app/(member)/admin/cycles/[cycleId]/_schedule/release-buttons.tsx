import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { ActionDialog } from "@/components/ui/action-dialog";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { hasPassed } from "@/lib/core/cycles/schedule";
import { publishCycleAction } from "../actions";
import { IfPossible } from "../if-possible";
import { NoContactNotice } from "../no-contact-notice";
import { approveReleaseAction, holdReleaseAction } from "./actions";

export function ReleaseButtons(props: { cycle: AdministeredCycle; runId: string }): ReactNode {
  const { id: cycleId, releaseAt, releaseRunId } = props.cycle;
  const values = { cycleId, runId: props.runId };
  const due = releaseAt && !hasPassed(releaseAt) && <LocalTime value={releaseAt} />;
  return (
    <>
      <IfPossible cycleId={cycleId} step="publish" label="Publish results">
        <ActionDialog
          trigger="Publish results"
          variant={due ? "secondary" : "primary"}
          title="Publish the results?"
          description={`${props.cycle.twoStageRelease ? "Those who sign in see at once whether they are placed. Who goes where follows later." : "Those who sign in see their result at once."} This cannot be taken back.`}
          submitLabel="Publish now"
          action={publishCycleAction}
          values={values}
        >
          {due && <Notice tone="warning">Participants do not expect results until {due}.</Notice>}
          <NoContactNotice />
          <WillMail of="everyone" />
        </ActionDialog>
        {due && !releaseRunId && (
          <ActionDialog
            trigger="Approve for the set time"
            variant="primary"
            title="Approve this result?"
            description={<>It will be published on {due}. Until then you can hold it back.</>}
            submitLabel="Approve"
            action={approveReleaseAction}
            values={values}
          >
            <NoContactNotice />
            <WillMail of="everyone" lead="When it is published" />
          </ActionDialog>
        )}
      </IfPossible>
      {releaseRunId && (
        <ActionDialog
          trigger="Hold back"
          title="Hold the results back?"
          description="Nothing is published at the set time unless you approve again."
          submitLabel="Hold back"
          action={holdReleaseAction}
          values={{ cycleId }}
        />
      )}
    </>
  );
}
