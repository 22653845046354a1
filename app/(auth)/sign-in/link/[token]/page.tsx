import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/load";
import { returnPath } from "@/app/_server/return-path";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { findSignInAddress } from "@/lib/office/accounts/sign-in/sign-in-with-link";
import { followLink } from "../actions";
import { ReplaceLink } from "../link-request";

export const metadata: Metadata = { title: "Sign in" };

/** Mail scanners open every link, so only the button spends it. */
export default async function SignInLinkPage(props: PageProps<"token">): Promise<ReactNode> {
  const { token } = await props.params;
  const next = returnPath((await props.searchParams).next);
  const email = await findSignInAddress(token);
  if (!email) return <ReplaceLink next={next} />;
  return (
    <>
      <PageHeader title="Welcome back" />
      <Card description={`This link signs you in as ${email}.`}>
        <ActionForm action={followLink} values={{ token, next }}>
          <SubmitButton className="w-full">Sign in</SubmitButton>
        </ActionForm>
      </Card>
    </>
  );
}
