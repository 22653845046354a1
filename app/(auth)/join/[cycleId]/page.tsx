import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { EmailField, NewAccountFields } from "@/app/(auth)/account-fields";
import { SignInInstead } from "@/app/(auth)/sign-in-instead";
import { SignedInAs } from "@/app/(auth)/signed-in-as";
import type { PageProps } from "@/app/_server/load";
import { START_PAGE } from "@/app/_server/return-path";
import { currentActor } from "@/app/_server/session";
import { ActionForm } from "@/components/ui/action-form";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import {
  findSignUpCycle,
  takesPart,
  type SignUpCycle,
} from "@/lib/office/accounts/joining/join-cycle";
import { rowId } from "@/lib/platform/fields";
import { join, requestLink, signUp } from "../actions";
import { PlaceFields } from "../place-fields";

export const metadata: Metadata = { title: "Sign up" };

function NewcomerForm({ cycle }: { cycle: SignUpCycle }): ReactNode {
  const cycleId = cycle.id;
  return mailIsSetUp() ? (
    <Card description="Start with your address. We will mail you a link to create your account.">
      <ActionForm action={requestLink} values={{ cycleId }}>
        <EmailField />
        <SubmitButton className="w-full">Mail me the link</SubmitButton>
      </ActionForm>
    </Card>
  ) : (
    <Card>
      <ActionForm action={signUp} values={{ cycleId }}>
        <PlaceFields cycle={cycle} />
        <NewAccountFields />
        <SubmitButton className="w-full">Sign up</SubmitButton>
      </ActionForm>
    </Card>
  );
}

export default async function JoinPage({ params }: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await params;
  const cycle = rowId.safeParse(cycleId).success ? await findSignUpCycle(cycleId) : null;
  if (!cycle) {
    return (
      <>
        <PageHeader
          title="Sign-up is not open"
          description="It has ended, or this match is by invitation. Ask the match office."
        />
        <ButtonLink href="/sign-in" className="w-fit">
          Sign in
        </ButtonLink>
      </>
    );
  }
  const actor = await currentActor();
  if (actor && (await takesPart({ actor, cycleId }))) redirect(START_PAGE);
  const here = `/join/${cycleId}`;
  return (
    <>
      <PageHeader eyebrow="Sign up" title={cycle.name} />
      {actor ? (
        <>
          <Card>
            <ActionForm action={join} values={{ cycleId }}>
              <PlaceFields cycle={cycle} />
              <SubmitButton className="w-full">Join</SubmitButton>
            </ActionForm>
          </Card>
          <SignedInAs email={actor.email} here={here} />
        </>
      ) : (
        <>
          <NewcomerForm cycle={cycle} />
          <SignInInstead here={here} />
        </>
      )}
    </>
  );
}
