import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { countOf } from "@/components/ui/format";
import type { MailCount } from "@/lib/core/mail/count-audience";
import { mailInvitationsAction } from "../invitations/actions";

export function allHaveJoined({ invitations, uninvited, noAddress }: MailCount): boolean {
  return invitations + uninvited + noAddress === 0;
}

/** Publishing reaches only those who can sign in, so this says who cannot, and what to do. */
export function ResultReach({ cycleId, reach }: { cycleId: string; reach: MailCount }): ReactNode {
  if (allHaveJoined(reach)) return null;
  const { applicants, staff, invitations, uninvited, noAddress, isSetUp } = reach;
  const joined = applicants + staff - invitations;
  const lines = [
    joined > 0
      ? `${countOf(joined, "person has", "people have")} an account, and can see theirs now.`
      : "Nobody has an account yet.",
    invitations > 0 &&
      `${countOf(invitations, "is invited, and needs", "are invited, and need")} to follow their link first.`,
    uninvited > 0 &&
      `${countOf(uninvited, "was never invited, and has", "were never invited, and have")} not been told. Mail them a link, or tell them yourself.`,
    noAddress > 0 &&
      `${countOf(noAddress, "has", "have")} no address. Add one, hand out a link, or tell them yourself.`,
    !isSetUp && "No mail server is set up, so messages are only written to the data folder.",
  ];
  return (
    <Card title="Who can see their result">
      <ul className="list-disc space-y-1 pl-5 text-sm">
        {lines.map((line) => line && <li key={line}>{line}</li>)}
      </ul>
      <div className="flex flex-wrap gap-2">
        {uninvited > 0 && (
          <ActionDialog
            trigger="Mail them a link"
            title="Invite those who were never invited?"
            description="Each link leads to that person’s own page. From then on they get this cycle’s mail."
            submitLabel="Send"
            action={mailInvitationsAction}
            values={{ cycleId, audience: "uninvited" }}
          >
            <WillMail of="invitations" to="uninvited" />
          </ActionDialog>
        )}
        <ButtonLink variant="secondary" href={`/admin/cycles/${cycleId}/applicants`}>
          Addresses and links
        </ButtonLink>
      </div>
    </Card>
  );
}
