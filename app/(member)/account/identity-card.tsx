import type { ReactNode } from "react";
import { PasswordField } from "@/components/accounts/password-field";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/text-field";
import type { AccountView } from "@/lib/office/accounts/view-account";
import { askForAddress, saveName } from "./actions";

export function IdentityCard({ name, hasPassword }: AccountView): ReactNode {
  return (
    <Card
      title="Name and address"
      description="Only you can change these. To correct the name on a letter or a roster, ask the match office."
    >
      <div className="flex flex-wrap gap-2">
        <ActionDialog
          trigger="Change name"
          title="Change your name"
          submitLabel="Save name"
          action={saveName}
        >
          <TextField name="name" label="Name" required autoComplete="name" defaultValue={name} />
        </ActionDialog>
        <ActionDialog
          trigger="Change address"
          title="Change your address"
          description="We mail a link to the new address. Nothing changes until you follow it."
          submitLabel="Send the link"
          action={askForAddress}
        >
          <TextField name="email" label="New address" type="email" required autoComplete="email" />
          {hasPassword && <PasswordField name="currentPassword" label="Your password" />}
        </ActionDialog>
      </div>
    </Card>
  );
}
