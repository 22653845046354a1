import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { load } from "@/app/_server/load";
import { officeSay } from "@/app/_server/office-words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { SubmitButton } from "@/components/ui/submit-button";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import {
  countAbsentees,
  lastMailedAt,
  type Audience,
} from "@/lib/office/accounts/joining/invite-everyone";
import { daysValid } from "@/lib/office/accounts/links";
import { mailInvitationsAction } from "./actions";
import { MailStatus } from "./mail-status";

const NOUNS = { applicants: "applicant", staff: "staff member" };

export async function InviteEveryone(group: {
  cycleId: string;
  audience: Audience;
}): Promise<ReactNode> {
  const { cycleId, audience } = group;
  const { total, withAddress } = await load(countAbsentees, group);
  const { abandonedAt, importsOnly } = await load(getCycle, { cycleId });
  if (total === 0 || abandonedAt) return null;
  const mailedAt = await load(lastMailedAt, group);
  const noun = (await officeSay(cycleId))(NOUNS[audience]);
  return (
    <Card
      description={
        <>
          <p className="text-ink text-base font-medium">
            {countOf(total, `${noun} has`, `${noun}s have`)} not joined yet
          </p>
          <p>
            {importsOnly ? "They need not join. To see their result here, each" : "Each"} needs
            their own link, which works once within {daysValid("participant")} days.{" "}
            {!mailIsSetUp() &&
              "This site does not send mail, so download the links and hand them out. "}
            {withAddress < total && `${countOf(total - withAddress, "has", "have")} no address. `}
            {mailedAt && (
              <>
                Last mailed <LocalTime value={mailedAt} format="short" />.
              </>
            )}
          </p>
        </>
      }
      actions={
        <>
          <form method="post" action={`/admin/cycles/${cycleId}/invitations?audience=${audience}`}>
            <SubmitButton variant="secondary">
              <Download />
              Download links
            </SubmitButton>
          </form>
          {withAddress > 0 && (
            <ActionDialog
              trigger="Mail invitations"
              title={`Mail ${countOf(withAddress, "invitation")}?`}
              description="Everyone who has not joined gets a new link. Links they already have keep working."
              submitLabel="Send"
              action={mailInvitationsAction}
              values={{ cycleId, audience }}
            >
              <WillMail of="invitations" to={audience} />
            </ActionDialog>
          )}
        </>
      }
    >
      <MailStatus cycleId={cycleId} />
    </Card>
  );
}
