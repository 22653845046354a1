import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import type { Say } from "@/lib/core/cycles/say";
import { isolate } from "@/lib/core/names";
import type { OwnCouple } from "@/lib/market/couples/get-own-couple";
import { declinePartnerAction, namePartnerAction, unlinkAction } from "./actions";

const SHARED =
  "Your partner will see where you applied, and can draft pairs from your own list, which shows them its order. Programs are not told. Either of you can unlink until the cycle closes.";

export function LinkPartner({
  cycleId,
  own,
  say,
}: {
  cycleId: string;
  own: OwnCouple;
  say: Say;
}): ReactNode {
  return (
    <Card
      title="Match as a couple"
      description={say`Two applicants can rank pairs of programs together, one program for each. ${say(SHARED)}`}
    >
      {own.invitedBy.map(({ code, name }) => (
        <Notice
          key={code}
          title={`${isolate(name)} (${code}) invites you to link`}
          actions={
            <>
              <ActionDialog
                trigger="Accept"
                variant="primary"
                title={`Link with ${isolate(name)}?`}
                description={SHARED}
                submitLabel="Link"
                action={namePartnerAction}
                values={{ cycleId, partnerCode: code }}
              />
              <ActionDialog
                trigger="Decline"
                title={`Decline ${isolate(name)}’s invitation?`}
                description="It disappears from their page too, so they can tell that you declined. No mail is sent."
                submitLabel="Decline invitation"
                action={declinePartnerAction}
                values={{ cycleId, partnerCode: code }}
              />
            </>
          }
        >
          Nothing happens unless you accept.
        </Notice>
      ))}
      {own.invited === null ? (
        <ActionForm action={namePartnerAction} values={{ cycleId }}>
          <TextField
            name="partnerCode"
            label="Your partner’s id"
            hint={`They find it on this page. Yours is ${own.code}.`}
            className="max-w-sm"
            autoComplete="off"
            required
          />
          <SubmitButton>Invite</SubmitButton>
        </ActionForm>
      ) : (
        <Notice
          title={`You have invited ${own.invited}`}
          actions={
            <ActionForm action={unlinkAction} values={{ cycleId }}>
              <SubmitButton variant="secondary">Cancel invitation</SubmitButton>
            </ActionForm>
          }
        >
          {say(
            "If an applicant has that id, they can accept or decline on this page. Tell them yourself: no mail is sent, and we do not say who takes part.",
          )}
        </Notice>
      )}
    </Card>
  );
}
