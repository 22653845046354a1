import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/load";
import { returnPath, signInPath } from "@/app/_server/return-path";
import { currentActor } from "@/app/_server/session";
import { readSignInToken } from "@/app/_server/session-cookie";
import { PasswordField } from "@/components/accounts/password-field";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { hasAdministrator } from "@/lib/office/accounts/administrators/first-administrator-link";
import { awaitsCode } from "@/lib/office/accounts/sign-in/sign-in-with-code";
import type { IdentityRefusal } from "@/lib/office/accounts/sign-in/sign-in-with-identity";
import { settings } from "@/lib/platform/settings";
import { EmailField } from "../account-fields";
import { CodeStep } from "./code-step";
import { CredentialsForm } from "./credentials-form";
import { DemoRoles } from "./demo-roles";
import { ProviderButton } from "./provider-button";

export const metadata: Metadata = { title: "Sign in" };

/** The address bar only picks a message, so that a crafted link cannot put words on this page. */
function explain(error: IdentityRefusal | (string & {})): string {
  if (error === "unverified-address") {
    return "Your provider did not confirm an email address for you, so it cannot sign you in here.";
  }
  if (error === "unlinkable-account") {
    return "Your address has an account here that cannot be linked yet. Sign in with its password, or reset the password and try again.";
  }
  return "Signing in did not finish. Please try again.";
}

export default async function SignInPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  const next = returnPath(query.next);
  if (await currentActor()) redirect(next);
  const token = await readSignInToken();
  if (token && (await awaitsCode(token))) return <CodeStep next={next} />;

  const { demo, oidc } = settings();
  const returnTo = signInPath(next);
  const byLink = `/sign-in/link?${new URLSearchParams({ next })}`;
  return (
    <>
      <PageHeader title="Sign in" />
      {query.error && <Notice tone="danger">{explain(String(query.error))}</Notice>}
      {query["signed-up"] && (
        <Notice tone="success" title="Now sign in with the password you chose">
          If your address already had an account, use that account’s password instead. If the office
          has listed you, use the invitation link from them.
        </Notice>
      )}
      {!(await hasAdministrator()) && (
        <Notice title="Nobody has set this up yet">
          Open the one-time link that Tiermatch printed when it started.
        </Notice>
      )}
      {demo && <DemoRoles returnTo={returnTo} />}
      {oidc && <ProviderButton name={oidc.name} returnTo={returnTo} />}
      {mailIsSetUp() && (
        <Card description="You need no password: we can mail you a link.">
          <ButtonLink href={byLink} className="w-full">
            Get a link by mail
          </ButtonLink>
        </Card>
      )}
      <Card description={mailIsSetUp() && "Or use your password, if you have one."}>
        <CredentialsForm provider="credentials" returnTo={returnTo}>
          <EmailField />
          <PasswordField />
          <SubmitButton variant={mailIsSetUp() ? "secondary" : "primary"} className="w-full">
            Sign in
          </SubmitButton>
        </CredentialsForm>
        <div className="flex flex-wrap justify-center gap-x-6 gap-y-2 text-sm">
          <Link href="/reset-password" className="link">
            Forgot your password?
          </Link>
          {!mailIsSetUp() && (
            <Link href={byLink} className="link">
              Never had one?
            </Link>
          )}
        </div>
      </Card>
      <p className="text-muted text-center text-sm">
        New here? Use the invitation or sign-up link from the match office.
      </p>
    </>
  );
}
