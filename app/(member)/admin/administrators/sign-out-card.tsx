import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { TextField } from "@/components/ui/text-field";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { signOutSomeone } from "./actions";

export function SignOutCard(): ReactNode {
  return (
    <Card
      title="A lost device or a stolen password"
      description="Sign an applicant, a staff member or another administrator out everywhere."
      actions={
        <ActionDialog
          trigger="Sign someone out"
          title="Sign someone out everywhere?"
          description={`${mailIsSetUp() ? "This sends one message, to them, and" : "This site sends no mail, so tell them yourself. It"} goes on the record.`}
          submitLabel="Sign them out"
          action={signOutSomeone}
          danger
        >
          <TextField
            name="email"
            label="The address that they sign in with"
            type="email"
            autoComplete="off"
            required
          />
          <CheckboxField
            name="resetPassword"
            label="Also make them choose a new password"
            hint={
              mailIsSetUp()
                ? "The old one stops working. Only they get the link."
                : "The old one stops working. This site sends no mail, so whoever runs the server must pass on the link from the data folder."
            }
          />
        </ActionDialog>
      }
    />
  );
}
