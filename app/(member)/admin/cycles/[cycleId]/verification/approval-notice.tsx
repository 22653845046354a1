import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Notice } from "@/components/ui/notice";
import { listApprovers } from "@/lib/proofs/approvals";
import { approveResultAction } from "./actions";

export async function ApprovalNotice(props: {
  cycleId: string;
  runId: string;
}): Promise<ReactNode> {
  const actor = await requireActor();
  const approvers = await load(listApprovers, { runId: props.runId });
  const other = approvers.find(({ id }) => id !== actor.id);
  if (other) {
    return (
      <Notice tone="success" title={`${other.name} approved this result`}>
        You can publish it.
      </Notice>
    );
  }
  if (approvers.length > 0) {
    return (
      <Notice title="You approved this result">Another administrator can now publish it.</Notice>
    );
  }
  return (
    <Notice
      tone="warning"
      title="Publishing needs two administrators"
      actions={
        <ActionDialog
          trigger="Approve result"
          title="Approve this result?"
          description="Any other administrator can then publish it."
          submitLabel="Approve"
          action={approveResultAction}
          values={props}
        />
      }
    >
      One of you approves the result, and another publishes it.
    </Notice>
  );
}
