import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EmailField } from "@/app/(auth)/account-fields";
import { SpentLink } from "@/app/(auth)/spent-link";
import type { PageProps } from "@/app/_server/load";
import { PasswordField } from "@/components/accounts/password-field";
import { ActionForm } from "@/components/ui/action-form";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { findResetAddress } from "@/lib/office/accounts/passwords/reset-password";
import { choosePassword } from "../actions";

export const metadata: Metadata = { title: "Choose a new password" };

export default async function ResetPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const email = await findResetAddress(token);
  if (!email) {
    return (
      <SpentLink advice="A link to reset a password works for an hour.">
        <ButtonLink href="/reset-password">Get a new link</ButtonLink>
      </SpentLink>
    );
  }
  return (
    <>
      <PageHeader title="Choose a new password" description="This signs you out everywhere else." />
      <Card>
        <ActionForm action={choosePassword} values={{ token }}>
          <EmailField email={email} fixed />
          <PasswordField label="New password" isNew />
          <SubmitButton className="w-full">Save and sign in</SubmitButton>
        </ActionForm>
      </Card>
    </>
  );
}
