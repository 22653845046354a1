import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Notice } from "@/components/ui/notice";
import { listApprovers } from "@/lib/clearing/proofs/approvals";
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
      <Notice tone="success" title={`${other.name} signed off this result`}>
        You can publish it.
      </Notice>
    );
  }
  if (approvers.length > 0) {
    return (
      <Notice title="You signed off this result">Another administrator can now publish it.</Notice>
    );
  }
  return (
    <Notice
      tone="warning"
      title="Publishing needs two administrators"
      actions={
        <ActionDialog
          trigger="Sign off"
          title="Sign off this result?"
          description="Any other administrator can then publish it."
          submitLabel="Sign off the result"
          action={approveResultAction}
          values={props}
        />
      }
    >
      One of you signs off the result, and another publishes it.
    </Notice>
  );
}
