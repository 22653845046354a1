import type { ReactNode } from "react";
import { EmailField } from "@/app/(auth)/account-fields";
import { signInPath } from "@/app/_server/return-path";
import { currentActor } from "@/app/_server/session";
import { ActionForm } from "@/components/ui/action-form";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { NoMailNotice } from "../../no-mail-notice";
import { askForLink } from "./actions";

export function LinkRequest(props: {
  next: string;
  email?: string;
  description?: string;
}): ReactNode {
  const { next, email, description } = props;
  return (
    <>
      <NoMailNotice />
      <Card description={description}>
        <ActionForm action={askForLink} values={{ next }}>
          <EmailField email={email} fixed={email !== undefined} />
          <SubmitButton className="w-full">
            {mailIsSetUp() ? "Mail me a link" : "Ask the office for a link"}
          </SubmitButton>
        </ActionForm>
      </Card>
    </>
  );
}

/** For a link that led someone in: a new one leads to the same page. */
export async function ReplaceLink(props: {
  next: string;
  isInvitation?: boolean;
}): Promise<ReactNode> {
  const { next, isInvitation } = props;
  const actor = await currentActor();
  return (
    <>
      <PageHeader
        title="This link no longer works"
        description="It has expired or has already been used."
      />
      {actor && (
        <Card description={`You are signed in as ${actor.email}, so you may not need it.`}>
          <ButtonLink href={signInPath(next)}>Continue</ButtonLink>
        </Card>
      )}
      <LinkRequest
        next={next}
        description="For a new link, give the address that this one was for."
      />
      {isInvitation && (
        <Notice title="Were you invited as an administrator?">
          This form cannot renew that invitation. Ask whoever invited you to send another.
        </Notice>
      )}
      {!actor && (
        <ButtonLink href={signInPath(next)} variant="secondary">
          Sign in another way
        </ButtonLink>
      )}
    </>
  );
}
