import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ActionForm } from "@/components/ui/action-form";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { findNewAddress } from "@/lib/office/accounts/change-identity";
import { confirmAddress } from "../../actions";

export const metadata: Metadata = { title: "Confirm your new address" };

export default async function AddressPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token: linkToken } = await params;
  const email = await load(findNewAddress, { linkToken });
  return (
    <Page width="medium">
      <PageHeader
        back={{ href: "/account", label: "Your account" }}
        title={email ? "Confirm your new address" : "This link does not work"}
        description={
          email
            ? `You will sign in with ${email}, and your mail will go there.`
            : "It has expired, has been used, or is for another account than the one you are signed in to."
        }
      />
      {email && (
        <ActionForm action={confirmAddress} values={{ linkToken }}>
          <SubmitButton>Use this address</SubmitButton>
        </ActionForm>
      )}
    </Page>
  );
}
