import type { ReactNode } from "react";
import { ActionForm } from "@/components/ui/action-form";
import { SubmitButton } from "@/components/ui/submit-button";
import { signOut } from "./sign-out";

export function SignedInAs({ email, here }: { email: string; here: string }): ReactNode {
  return (
    <ActionForm
      action={signOut}
      values={{ next: here }}
      className="flex-row flex-wrap items-center justify-between gap-2"
    >
      <p className="text-muted min-w-0 text-sm">Signed in as {email}</p>
      <SubmitButton variant="secondary" size="sm">
        Use another account
      </SubmitButton>
    </ActionForm>
  );
}
