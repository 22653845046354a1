import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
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
          <li key={proposal.id} className="flex flex-wrap items-start gap-3 py-3 text-sm last:pb-0">
            <div className="min-w-0 flex-1 basis-64">
              <p className="font-medium">{inWords(proposal)}</p>
              <p className="text-muted">
                Proposed by <bdi>{proposal.proposedBy}</bdi>: “<bdi>{proposal.reason}</bdi>”
              </p>
              {!proposal.refusal && (
                <div className="mt-2">
                  <WillMail of="proposal" exceptionId={proposal.id} lead="Once it is confirmed" />
                </div>
              )}
            </div>
            <Refusable reason={proposal.refusal} label="Confirm" size="sm">
              <ActionForm action={confirmExceptionAction} values={values} toastOnSuccess>
                <SubmitButton size="sm">
                  Confirm <span className="sr-only">for {proposal.applicant}</span>
                </SubmitButton>
              </ActionForm>
            </Refusable>
            <ActionForm action={dropExceptionAction} values={values}>
              <SubmitButton size="sm" variant="secondary">
                Drop <span className="sr-only">for {proposal.applicant}</span>
              </SubmitButton>
            </ActionForm>
          </li>
        );
      })}
    </ul>
  );
}
