import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SignOutForm } from "@/app/(auth)/sign-out/sign-out-form";
import { load } from "@/app/_server/load";
import { signInPath } from "@/app/_server/return-path";
import { requireActor } from "@/app/_server/session";
import { readSignInToken } from "@/app/_server/session-cookie";
import { CodeField } from "@/components/accounts/code-field";
import { PasswordField } from "@/components/accounts/password-field";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { Lock } from "@/components/ui/lock";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { SubmitButton } from "@/components/ui/submit-button";
import { viewAccount, type AccountView } from "@/lib/office/accounts/view-account";
import { removeTwoSteps, savePassword, signOutOne, signOutOthers } from "./actions";
import { IdentityCard } from "./identity-card";
import { TwoStepSetup } from "./two-step-setup";

export const metadata: Metadata = { title: "Your account" };

function PasswordCard({ hasPassword, email }: AccountView): ReactNode {
  return (
    <Card
      title="Password"
      description={
        hasPassword
          ? "Changing it signs you out everywhere else."
          : "You sign in without one. You can add one."
      }
    >
      <ActionForm action={savePassword} resetOnSuccess className="max-w-sm">
        {/* Tells a password manager whose password this is. */}
        <input hidden readOnly autoComplete="username" value={email} />
        {hasPassword && <PasswordField name="currentPassword" label="Current password" />}
        <PasswordField label="New password" isNew />
        <SubmitButton variant="secondary">Save password</SubmitButton>
      </ActionForm>
    </Card>
  );
}

function TwoStepCard({ hasPassword, recoveryCodesLeft }: AccountView): ReactNode {
  if (recoveryCodesLeft === null) {
    return (
      <Card
        title="Two-step sign-in"
        description="Also ask for a code from your phone, so that a stolen password or mailbox is not enough."
      >
        <TwoStepSetup hasPassword={hasPassword} />
      </Card>
    );
  }
  return (
    <Card
      title={
        <>
          Two-step sign-in{" "}
          <Badge tone="success" className="ml-1 align-middle">
            On
          </Badge>
        </>
      }
      description={`You have ${countOf(recoveryCodesLeft, "recovery code")} left. For new codes or a new phone, turn it off and set it up again.`}
      actions={
        <ActionDialog
          trigger="Turn off"
          title="Turn off two-step sign-in?"
          description="Your recovery codes stop working too."
          submitLabel="Turn off"
          action={removeTwoSteps}
          danger
        >
          {hasPassword && <PasswordField name="currentPassword" label="Your password" />}
          <CodeField orRecoveryCode />
        </ActionDialog>
      }
    />
  );
}

function SignInsCard({ signIns }: AccountView): ReactNode {
  return (
    <Card
      title="Where you are signed in"
      description="A sign-in ends after 12 hours without use, and after a week at most."
      actions={
        signIns.length > 1 && (
          <ActionForm action={signOutOthers} toastOnSuccess>
            <SubmitButton variant="secondary">Sign out everywhere else</SubmitButton>
          </ActionForm>
        )
      }
    >
      <ul className="divide-y border-t">
        {signIns.map(({ id, device, createdAt, isCurrent }) => (
          <li key={id} className="flex items-center justify-between gap-4 py-3 text-sm last:pb-0">
            <div>
              <p className="font-medium">{device}</p>
              <p className="text-muted">
                Since <LocalTime value={createdAt} format="short" />
              </p>
            </div>
            {isCurrent ? (
              <Badge tone="success">This browser</Badge>
            ) : (
              <ActionForm action={signOutOne} values={{ signInId: id }} toastOnSuccess>
                <SubmitButton variant="quiet" size="sm">
                  Sign out <span className="sr-only">{device}</span>
                </SubmitButton>
              </ActionForm>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

export default async function AccountPage(): Promise<ReactNode> {
  const { owesTwoSteps } = await requireActor();
  const account = await load(viewAccount, { token: (await readSignInToken()) ?? "" });
  return (
    <Page width="medium">
      <PageHeader title="Your account" description={`${account.name} · ${account.email}`} />
      {owesTwoSteps && (
        <Notice tone="warning" title="Set up two-step sign-in to continue">
          Administrators of this site need it. Until then you cannot run any cycle.
        </Notice>
      )}
      {account.mustSignInAgain && (
        <Notice
          actions={
            <SignOutForm next={signInPath("/account")}>
              <Button type="submit" variant="secondary" size="sm">
                Sign in again
              </Button>
            </SignOutForm>
          }
        >
          To change your address, password or second step, sign in again first. You have no password
          to show that it is you.
        </Notice>
      )}
      <Lock access={account.mustSignInAgain ? "Sign in again first." : undefined}>
        <IdentityCard {...account} />
        <TwoStepCard {...account} />
        <PasswordCard {...account} />
      </Lock>
      <SignInsCard {...account} />
    </Page>
  );
}
