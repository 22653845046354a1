import type { ReactNode } from "react";
import { signInPath } from "@/app/_server/return-path";
import { CodeField } from "@/components/accounts/code-field";
import { ActionForm } from "@/components/ui/action-form";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { SignOutForm } from "../sign-out/sign-out-form";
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
      <SignOutForm next={signInPath(next)} className="text-center">
        <Button type="submit" variant="quiet">
          Start again
        </Button>
      </SignOutForm>
    </>
  );
}
