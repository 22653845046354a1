import type { ReactNode } from "react";
import { signInPath } from "@/app/_server/return-path";
import { CodeField } from "@/components/accounts/code-field";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { signOut } from "../sign-out";
import { submitCode } from "./actions";

export function CodeStep({ next }: { next: string }): ReactNode {
  return (
    <>
      <PageHeader title="One more step" description="Your account has two-step sign-in." />
      <Card>
        <ActionForm action={submitCode} values={{ next }}>
          <CodeField orRecoveryCode />
          <SubmitButton className="w-full">Finish signing in</SubmitButton>
        </ActionForm>
      </Card>
      <ActionForm action={signOut} values={{ next: signInPath(next) }} className="items-center">
        <SubmitButton variant="quiet">Start again</SubmitButton>
      </ActionForm>
    </>
  );
}
