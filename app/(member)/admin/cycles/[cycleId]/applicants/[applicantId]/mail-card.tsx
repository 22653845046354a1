import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { MailStateBadge } from "@/components/mail/mail-state";
import { Card } from "@/components/ui/card";
import { LocalTime } from "@/components/ui/local-time";
import { listApplicantMail } from "@/lib/office/messages/list-applicant-mail";

export async function MailCard(props: {
  cycleId: string;
  applicantId: string;
}): Promise<ReactNode> {
  const mail = await load(listApplicantMail, props);
  return (
    <Card title="Mail sent" description={mail.length === 0 && "None so far."}>
      {mail.length > 0 && (
        <ol className="divide-y text-sm">
          {mail.map(({ id, subject, recipient, at, state, failure }) => (
            <li key={id} className="space-y-1 py-2.5 first:pt-0 last:pb-0">
              <p className="font-medium">{subject}</p>
              <p className="text-muted text-xs wrap-anywhere">
                <LocalTime value={at} format="short" />, to {recipient}
              </p>
              <MailStateBadge state={state} failure={failure} />
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}
