import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NewAccountFields } from "@/app/(auth)/account-fields";
import { finish } from "@/app/(auth)/join/actions";
import { PlaceFields } from "@/app/(auth)/join/place-fields";
import { SpentLink } from "@/app/(auth)/spent-link";
import type { PageProps } from "@/app/_server/load";
import { signInPath } from "@/app/_server/return-path";
import { ActionForm } from "@/components/ui/action-form";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { findPendingSignUp } from "@/lib/office/accounts/joining/sign-up";

export const metadata: Metadata = { title: "Finish signing up" };

export default async function FinishSignUpPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const pending = await findPendingSignUp(token);
  if (!pending)
    return <SpentLink advice="If you have not finished, sign up again for a new one." />;
  const { cycle, email, hasAccount } = pending;
  return (
    <>
      <PageHeader eyebrow="Sign up" title={cycle.name} />
      {hasAccount ? (
        <Card description={`${email} already has an account, and you can join with it.`}>
          <ButtonLink href={signInPath(`/join/${cycle.id}`)}>Sign in to join</ButtonLink>
        </Card>
      ) : (
        <Card>
          <ActionForm action={finish} values={{ token }}>
            <PlaceFields cycle={cycle} />
            <NewAccountFields
              email={email}
              fixed
              password={mailIsSetUp() ? "needless" : "optional"}
            />
            <SubmitButton className="w-full">Create account and join</SubmitButton>
          </ActionForm>
        </Card>
      )}
    </>
  );
}
