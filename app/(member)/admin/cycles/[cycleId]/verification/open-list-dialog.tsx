"use client";

import { useState, type ReactNode } from "react";
import { ReceiptFold } from "@/components/proofs/receipt-fold";
import { TierList } from "@/components/proofs/tier-list";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { Dialog, DialogActions, DialogClose } from "@/components/ui/dialog";
import { InAnyState, useLock } from "@/components/ui/lock";
import { SubmitButton } from "@/components/ui/submit-button";
import type { OpenedList } from "@/lib/market/rankings/open-list";
import { ReasonField } from "../_cases/reason-field";
import { openListAction } from "./actions";

interface Props {
  owner: { id: string; name: string };
}

/** The list has no address to come back to: seeing it again takes another reason. */
export function OpenListDialog({ owner }: Props): ReactNode {
  return (
    <InAnyState>
      <Opener owner={owner} />
    </InAnyState>
  );
}

function Opener({ owner }: Props): ReactNode {
  const lock = useLock();
  const [list, setList] = useState<OpenedList | null>(null);

  async function open(form: FormData): Promise<ActionResult> {
    const reply = await openListAction({ ownerId: owner.id, reason: String(form.get("reason")) });
    if (reply.status === "refused") return { ok: false, error: reply.error };
    setList(reply);
    return { ok: true };
  }

  return (
    <Dialog
      trigger="Open list"
      lock={lock}
      triggerLabel={`Open list of ${owner.name}`}
      variant="quiet"
      size="sm"
      title={list ? `The list of ${owner.name}` : `Open the list of ${owner.name}?`}
      description={
        list
          ? `${list.receipt ? "The submitted version" : "As its rule makes it"}. That you opened it is on the record.`
          : "Lists are confidential. Your name and reason go into the audit log, and the list's owner can read them."
      }
      onOpenChange={() => setList(null)}
    >
      {list ? (
        <>
          {list.members && (
            <p className="text-sm">
              This is the joint list of {list.members.join(" and ")}, in that order. It counts in
              place of their own lists.
            </p>
          )}
          <TierList tiers={list.tiers} side={list.side} />
          <ReceiptFold receipt={list.receipt} />
          <DialogActions>
            <DialogClose>Done</DialogClose>
          </DialogActions>
        </>
      ) : (
        <ActionForm action={open}>
          <ReasonField label="Reason" hint="Needed to open the list." />
          <DialogActions>
            <DialogClose />
            <SubmitButton className="w-auto">Open the list</SubmitButton>
          </DialogActions>
        </ActionForm>
      )}
    </Dialog>
  );
}
