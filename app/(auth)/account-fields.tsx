import type { ReactNode } from "react";
import { PasswordField } from "@/components/accounts/password-field";
import { TextField } from "@/components/ui/text-field";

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
      required
    />
  );
}

export function NewAccountFields({
  name,
  ...email
}: EmailFieldProps & { name?: string }): ReactNode {
  return (
    <>
      <TextField name="name" label="Your name" autoComplete="name" defaultValue={name} required />
      <EmailField {...email} />
      <PasswordField isNew />
    </>
  );
}
