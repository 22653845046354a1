import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import type { ActionFormProps } from "@/components/ui/action-form";

type InvitationDialogProps = Pick<ActionFormProps, "action" | "values"> & { name: string };

export function InvitationDialog({ name, ...form }: InvitationDialogProps): ReactNode {
  return (
    <ActionDialog
      trigger="Invite"
      triggerLabel={`Invite ${name}`}
      variant="quiet"
      size="sm"
      title={`Invite ${name}`}
      description="This mails nothing now. The link works once, for whoever opens it, so send it to this person only."
      submitLabel="Create link"
      {...form}
    />
  );
}
