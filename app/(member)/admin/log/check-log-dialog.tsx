"use client";

import { useState, type ReactNode } from "react";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { CopyField } from "@/components/ui/copy-field";
import { Dialog, DialogActions, DialogClose } from "@/components/ui/dialog";
import { countOf, formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import type { ChainVerdict } from "@/lib/office/audit/verify-chain";
import { verifyChainAction } from "./actions";

function Verdict({ verdict }: { verdict: ChainVerdict }): ReactNode {
  if (verdict.status === "intact") {
    return (
      <>
        <Notice role="status" tone="success" title="The chain is unbroken">
          It holds {countOf(verdict.length, "event")}. Keep the fingerprint outside this
          installation, for your next check.
        </Notice>
        {verdict.fingerprint && <CopyField label="Fingerprint" value={verdict.fingerprint} />}
      </>
    );
  }
  return (
    <Notice role="alert" tone="danger" title="The log does not check out">
      {verdict.status === "broken"
        ? `Event ${formatNumber(verdict.position)}, counting from the oldest, was changed or removed in the database.`
        : "That fingerprint is not in it. If you copied it correctly, the log was cut short, rewritten, or restored from an older backup."}
    </Notice>
  );
}

export function CheckLogDialog(): ReactNode {
  const [verdict, setVerdict] = useState<ChainVerdict | null>(null);

  async function check(form: FormData): Promise<ActionResult> {
    setVerdict(null);
    const reply = await verifyChainAction({ kept: String(form.get("kept")) });
    if (reply.status === "refused") return { ok: false, error: reply.error, field: "kept" };
    setVerdict(reply);
    return { ok: true };
  }

  return (
    <Dialog
      trigger="Check for tampering"
      title="Check the log"
      description="Each event is chained to the one before, so changing or removing one shows."
      onOpenChange={() => setVerdict(null)}
    >
      <ActionForm action={check}>
        <TextField
          name="kept"
          label="Fingerprint from an earlier check (optional)"
          hint="Only with one can you tell that the log was not cut short or rewritten as a whole."
          autoComplete="off"
          spellCheck={false}
        />
        {verdict && <Verdict verdict={verdict} />}
        <DialogActions>
          <DialogClose>Done</DialogClose>
          <SubmitButton className="w-auto">Check now</SubmitButton>
        </DialogActions>
      </ActionForm>
    </Dialog>
  );
}
