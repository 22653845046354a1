import type { ReactNode } from "react";
import { PasswordField } from "@/components/accounts/password-field";
import { TextField } from "@/components/ui/text-field";
import type { InvitationView } from "@/lib/office/accounts/joining/find-invitation";

interface EmailFieldProps {
  email?: string | null;
  /** Shown so that a password manager saves it, but not the person's to change. */
  fixed?: boolean;
}

export function EmailField({ email, fixed }: EmailFieldProps): ReactNode {
  return (
    <TextField
      name="email"
      label="Email address"
      type="email"
      autoComplete="username"
      defaultValue={email ?? undefined}
      readOnly={fixed}
      className={fixed ? "[&_input]:bg-sunken" : undefined}
      required
    />
  );
}

export function NewAccountFields({
  name,
  password = "required",
  ...email
}: EmailFieldProps & { name?: string; password?: InvitationView["password"] }): ReactNode {
  return (
    <>
      <TextField name="name" label="Your name" autoComplete="name" defaultValue={name} required />
      <EmailField {...email} />
      {password === "required" && <PasswordField isNew />}
      {password === "optional" && <PasswordField isNew isOptional label="Password (optional)" />}
      {password === "needless" && (
        <p className="text-muted text-sm">
          You need no password. Next time, ask for a link to this address.
        </p>
      )}
    </>
  );
}
