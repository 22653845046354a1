import type { Metadata } from "next";
import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { load, type PageProps } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { countOf, formatNumber, nameSome } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { reviewWave } from "@/lib/office/desk/review-wave";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CycleTable } from "../../_tables/cycle-table";
import {
  approveWaveAction,
  cancelWaveAction,
  publishWaveAction,
  startWaveAction,
} from "../actions";
import { IfPossible } from "../../if-possible";

export const metadata: Metadata = { title: "Review the wave" };

export default async function WavePage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = tableQuery(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const review = await load(reviewWave, { cycleId, query });
  if (!review) {
    const back = (
      <ButtonLink variant="secondary" href={`/admin/cycles/${cycleId}/offers`}>
        Back to the summary
      </ButtonLink>
    );
    return <EmptyState title="No wave is waiting for review" action={back} />;
  }
  const { waveId, newlyPlaced, movedUp, belowMinimum, isOvertaken, approver } = review;
  const values = { cycleId, waveId };
  const moved = newlyPlaced + movedUp;
  const needsSignOff = cycle.secondApproval && !approver;
  const say = sayIn(cycle);
  return (
    <>
      <PageHeader
        level={2}
        title="Review the wave"
        description={`${formatNumber(newlyPlaced)} newly placed, ${formatNumber(movedUp)} moved up. It has passed the independent check: nobody loses a place, and nobody who accepted is moved.`}
        actions={
          <>
            {!isOvertaken && !needsSignOff && (
              <IfPossible cycleId={cycleId} step="publishWave" label="Publish the wave">
                <ActionDialog
                  trigger="Publish the wave"
                  variant="primary"
                  title="Publish this wave?"
                  description={
                    moved > 0
                      ? `It moves ${countOf(moved, say("applicant"))} at once, and cannot be undone. Only they and the staff concerned are told.`
                      : "It moves nobody. Publishing puts on the record that nobody in line can be given a free seat."
                  }
                  submitLabel="Publish"
                  action={publishWaveAction}
                  values={values}
                >
                  <WillMail of="wave" />
                </ActionDialog>
              </IfPossible>
            )}
            {!isOvertaken && needsSignOff && (
              <ActionForm action={approveWaveAction} values={values}>
                <SubmitButton>Sign off the wave</SubmitButton>
              </ActionForm>
            )}
            <ActionForm action={cancelWaveAction} values={values}>
              <SubmitButton variant="secondary">Discard</SubmitButton>
            </ActionForm>
          </>
        }
      />
      {isOvertaken && (
        <Notice
          tone="warning"
          title="This wave is out of date"
          actions={
            <ActionForm action={startWaveAction} values={{ cycleId }}>
              <SubmitButton>Compute it again</SubmitButton>
            </ActionForm>
          }
        >
          Someone whom it moves has answered or run out of time, or seats or places have changed.
        </Notice>
      )}
      {needsSignOff && !isOvertaken && (
        <Notice>One administrator signs this wave off, and then another publishes it.</Notice>
      )}
      {approver && !isOvertaken && (
        <Notice tone="success">
          {approver.isActor
            ? "You signed this off. Another administrator must publish it."
            : `Signed off by ${approver.name}.`}
        </Notice>
      )}
      {belowMinimum.length > 0 && (
        <Notice tone="warning" title="Below their minimum size">
          {nameSome(
            belowMinimum.map(({ program, held, minimum }) => `${program} (${held} of ${minimum})`),
          )}
          . They still run: a wave closes none of them.
        </Notice>
      )}
      <CycleTable
        cycleId={cycleId}
        table="wave"
        caption="Moves"
        page={review.moves}
        empty="Nobody is waiting for a seat that is free"
      />
    </>
  );
}
