import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { Refusable } from "@/components/ui/refusable";
import { SubmitButton } from "@/components/ui/submit-button";
import { isolate } from "@/lib/core/names";
import type { Proposal } from "@/lib/office/desk/get-desk";
import { confirmExceptionAction, dropExceptionAction } from "./actions";

function inWords({ from, to, seat, ...proposal }: Proposal): string {
  const applicant = isolate(proposal.applicant);
  if (!to) return `Release ${applicant} from ${from}`;
  const place = `${to}, in ${seat === "free" ? "a free" : "an extra"} seat`;
  return from ? `Move ${applicant} from ${from} to ${place}` : `Place ${applicant} at ${place}`;
}

export function Proposals({
  cycleId,
  proposals,
}: {
  cycleId: string;
  proposals: Proposal[];
}): ReactNode {
  if (proposals.length === 0) return null;
  return (
    <ul className="divide-y border-t">
      {proposals.map((proposal) => {
        const values = { cycleId, exceptionId: proposal.id };
        return (
          <li key={proposal.id} className="space-y-2 py-3 text-sm last:pb-0">
            <div>
              <p className="font-medium">{inWords(proposal)}</p>
              <p className="text-muted">
                Proposed by <bdi>{proposal.proposedBy}</bdi>: “<bdi>{proposal.reason}</bdi>”
              </p>
            </div>
            <div className="flex flex-wrap items-start gap-2">
              <ActionForm action={dropExceptionAction} values={values}>
                <SubmitButton size="sm" variant="secondary">
                  Drop <span className="sr-only">for {proposal.applicant}</span>
                </SubmitButton>
              </ActionForm>
              <Refusable reason={proposal.refusal} label="Confirm" size="sm">
                <ActionDialog
                  trigger="Confirm"
                  triggerLabel={`Confirm for ${proposal.applicant}`}
                  variant="primary"
                  size="sm"
                  title="Confirm this exception?"
                  description={`${inWords(proposal)}. It takes effect at once.`}
                  submitLabel="Confirm"
                  action={confirmExceptionAction}
                  values={values}
                >
                  <WillMail of="proposal" exceptionId={proposal.id} />
                </ActionDialog>
              </Refusable>
            </div>
          </li>
        );
      })}
    </ul>
  );
}
