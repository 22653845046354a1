import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { MailState } from "@/generated/prisma/enums";
import { MAIL_STATE_WORDS } from "@/lib/core/mail/mail-states";

const TONES = {
  waiting: "info",
  sent: "success",
  filed: "neutral",
  retrying: "warning",
  failed: "danger",
} as const;

export function MailStateBadge(mail: { state: MailState; failure: string | null }): ReactNode {
  return (
    <>
      <Badge tone={TONES[mail.state]}>{MAIL_STATE_WORDS[mail.state]}</Badge>
      {mail.failure && <span className="text-muted mt-1 block text-sm">{mail.failure}</span>}
    </>
  );
}
