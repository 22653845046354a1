import type { ReactNode } from "react";
import { PasswordField } from "@/components/accounts/password-field";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { Lock } from "@/components/ui/lock";
import { Refusable } from "@/components/ui/refusable";
import { TextField } from "@/components/ui/text-field";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { NOT_IN_DEMO } from "@/lib/office/accounts/change-identity";
import type { AccountView } from "@/lib/office/accounts/view-account";
import { settings } from "@/lib/platform/settings";
import { askForAddress, saveName } from "./actions";

export function IdentityCard({ name, hasPassword }: AccountView): ReactNode {
  return (
    <Card
      title="Name and email address"
      description="Only you can change these. To correct the name on a letter or a roster, ask the match office."
    >
      <div className="flex flex-wrap gap-2">
        <Lock>
          <ActionDialog
            trigger="Change name"
            title="Change your name"
            submitLabel="Save name"
            action={saveName}
          >
            <TextField name="name" label="Name" required autoComplete="name" defaultValue={name} />
          </ActionDialog>
        </Lock>
        <Refusable label="Change address" reason={settings().demo ? NOT_IN_DEMO : null}>
          <ActionDialog
            trigger="Change address"
            title="Change your email address"
            description={`${mailIsSetUp() ? "We mail a link to the new address." : "This site sends no mail, so the match office must pass you a link."} Nothing changes until you follow it.`}
            submitLabel={mailIsSetUp() ? "Send the link" : "Ask for the link"}
            action={askForAddress}
          >
            <TextField
              name="email"
              label="New address"
              type="email"
              required
              autoComplete="email"
            />
            {hasPassword && <PasswordField name="currentPassword" label="Your password" />}
          </ActionDialog>
        </Refusable>
      </div>
    </Card>
  );
}
