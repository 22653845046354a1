import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EmailField, NewAccountFields } from "@/app/(auth)/account-fields";
import { SignInInstead } from "@/app/(auth)/sign-in-instead";
import { LinkRequest, ReplaceLink } from "@/app/(auth)/sign-in/link/link-request";
import { SignedInAs } from "@/app/(auth)/signed-in-as";
import type { PageProps } from "@/app/_server/load";
import { returnPath, START_PAGE } from "@/app/_server/return-path";
import { currentActor } from "@/app/_server/session";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { findAcceptanceRefusal } from "@/lib/office/accounts/joining/accept-invitation";
import { viewInvitation, type InvitationView } from "@/lib/office/accounts/joining/find-invitation";
import { accept, acceptAsNewcomer, confirmAddress } from "./actions";

export const metadata: Metadata = { title: "Invitation" };

function NewcomerForm({
  token,
  next,
  invitation,
}: {
  token: string;
  next: string;
  invitation: InvitationView;
}): ReactNode {
  const { name, email, address, password } = invitation;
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
      <ActionForm action={acceptAsNewcomer} values={{ token, next }}>
        <NewAccountFields
          name={name}
          email={email}
          fixed={address === "proven"}
          password={password}
        />
        <SubmitButton className="w-full">Create account and join</SubmitButton>
      </ActionForm>
    </Card>
  );
}

export default async function InvitationPage(props: PageProps<"token">): Promise<ReactNode> {
  const { token } = await props.params;
  const next = returnPath((await props.searchParams).next);
  const invitation = await viewInvitation(token);
  if (!invitation) return <ReplaceLink next={next} isInvitation />;
  const actor = await currentActor();
  const refusal = actor && (await findAcceptanceRefusal({ actor, token }));
  const here = `/invitation/${token}${next === START_PAGE ? "" : `?${new URLSearchParams({ next })}`}`;
  return (
    <>
      <PageHeader
        title={invitation.name ? `Welcome, ${invitation.name}` : "Welcome"}
        description={`You are invited ${invitation.offer}. ${invitation.access ?? ""}`}
      />
      {actor ? (
        <>
          <Card>
            {refusal && <Notice tone="warning">{refusal}</Notice>}
            {!refusal && invitation.email && invitation.email !== actor.email && (
              <Notice tone="warning">
                This invitation is for {invitation.email}. Accept it as {actor.email} only if both
                addresses are yours.
              </Notice>
            )}
            <ActionForm action={accept} values={{ token, next }}>
              <SubmitButton className="w-full" disabled={refusal !== null}>
                Accept the invitation
              </SubmitButton>
            </ActionForm>
          </Card>
          <SignedInAs email={actor.email} here={here} />
        </>
      ) : (
        <>
          {invitation.hasAccount && invitation.email ? (
            <LinkRequest
              next={here}
              email={invitation.email}
              description="This address has an account. Sign in to it, and you come back here to accept."
            />
          ) : (
            <NewcomerForm token={token} next={next} invitation={invitation} />
          )}
          <SignInInstead here={here} />
        </>
      )}
    </>
  );
}
