import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { EmailField } from "../account-fields";
import { NoMailNotice } from "../no-mail-notice";
import { requestReset } from "./actions";

export const metadata: Metadata = { title: "Reset your password" };

export default function RequestResetPage(): ReactNode {
  return (
    <>
      <PageHeader
        title="Reset your password"
        description="Give the address that you sign in with, to get a link for choosing a new one."
        back={{ href: "/sign-in", label: "Sign in" }}
      />
      <NoMailNotice />
      <Card>
        <ActionForm action={requestReset}>
          <EmailField />
          <SubmitButton className="w-full">
            {mailIsSetUp() ? "Send the link" : "Ask the office for a link"}
          </SubmitButton>
        </ActionForm>
      </Card>
    </>
  );
}
