import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EmailField, NewAccountFields } from "@/app/(auth)/account-fields";
import { SignInInstead } from "@/app/(auth)/sign-in-instead";
import { SignedInAs } from "@/app/(auth)/signed-in-as";
import { SpentLink } from "@/app/(auth)/spent-link";
import type { PageProps } from "@/app/_server/load";
import { currentActor } from "@/app/_server/session";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { viewInvitation, type InvitationView } from "@/lib/office/accounts/joining/find-invitation";
import { accept, acceptAsNewcomer, confirmAddress } from "./actions";

export const metadata: Metadata = { title: "Invitation" };

function NewcomerForm({
  token,
  invitation,
}: {
  token: string;
  invitation: InvitationView;
}): ReactNode {
  const { name, email, address } = invitation;
  if (address === "to-confirm") {
    return (
      <Card description="First, confirm your address. We will mail you a link to create your account.">
        <ActionForm action={confirmAddress} values={{ token }}>
          <EmailField email={email} />
          <SubmitButton className="w-full">Mail me the link</SubmitButton>
        </ActionForm>
      </Card>
    );
  }
  return (
    <Card>
      <ActionForm action={acceptAsNewcomer} values={{ token }}>
        <NewAccountFields name={name} email={email} fixed={address === "proven"} />
        <SubmitButton className="w-full">Create account and join</SubmitButton>
      </ActionForm>
    </Card>
  );
}

export default async function InvitationPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const invitation = await viewInvitation(token);
  if (!invitation) {
    return (
      <SpentLink advice="If you have joined, sign in. If not, ask whoever invited you for a new one." />
    );
  }
  const actor = await currentActor();
  const here = `/invitation/${token}`;
  return (
    <>
      <PageHeader
        title={invitation.name ? `Welcome, ${invitation.name}` : "Welcome"}
        description={`You are invited ${invitation.offer}.`}
      />
      {actor ? (
        <>
          <Card>
            {invitation.email && invitation.email !== actor.email && (
              <Notice tone="warning">
                This invitation is for {invitation.email}. Accept it as {actor.email} only if both
                addresses are yours.
              </Notice>
            )}
            <ActionForm action={accept} values={{ token }}>
              <SubmitButton className="w-full">Accept the invitation</SubmitButton>
            </ActionForm>
          </Card>
          <SignedInAs email={actor.email} here={here} />
        </>
      ) : (
        <>
          <NewcomerForm token={token} invitation={invitation} />
          <SignInInstead here={here} />
        </>
      )}
    </>
  );
}
