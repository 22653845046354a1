import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { MailState } from "@/generated/prisma/enums";

export const MAIL_STATES = {
  waiting: { label: "Waiting", tone: "info" },
  sent: { label: "Sent", tone: "success" },
  filed: { label: "In the data folder", tone: "neutral" },
  retrying: { label: "To be tried again", tone: "warning" },
  failed: { label: "Failed", tone: "danger" },
} as const;

export function MailStateBadge(mail: { state: MailState; failure: string | null }): ReactNode {
  const { label, tone } = MAIL_STATES[mail.state];
  return (
    <>
      <Badge tone={tone}>{label}</Badge>
      {mail.failure && <span className="text-muted mt-1 block text-sm">{mail.failure}</span>}
    </>
  );
}
