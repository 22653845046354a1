import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import type { ActionFormProps } from "@/components/ui/action-form";

type InvitationDialogProps = Pick<ActionFormProps, "action" | "values"> & { name: string };

export function InvitationDialog({ name, ...form }: InvitationDialogProps): ReactNode {
  return (
    <ActionDialog
      trigger="Invite by link"
      triggerLabel={`Invite ${name} by link`}
      variant="quiet"
      size="sm"
      title={`Invite ${name} by link`}
      description="This sends no mail: you get a link to pass on yourself. It works once, for whoever opens it, so give it to this person only."
      submitLabel="Create link"
      {...form}
    />
  );
}
