"use client";

import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { renderSVG } from "uqr";
import { CodeField } from "@/components/accounts/code-field";
import { PasswordField } from "@/components/accounts/password-field";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { Button, ButtonLink } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy-field";
import { Lock } from "@/components/ui/lock";
import { Notice } from "@/components/ui/notice";
import { SubmitButton } from "@/components/ui/submit-button";
import type { AuthenticatorSetup } from "@/lib/office/accounts/two-step/manage-authenticator";
import { enableTwoSteps, startTwoSteps } from "./actions";

function RecoveryCodes({ codes }: { codes: string[] }): ReactNode {
  const router = useRouter();
  return (
    <>
      <Notice
        tone="success"
        role="status"
        title="Two-step sign-in is on. Now save these recovery codes."
      >
        Each one signs you in once if you lose your phone. They will not be shown again.
      </Notice>
      <ul
        aria-label="Recovery codes"
        className="bg-sunken grid gap-x-6 gap-y-1 rounded-xl p-4 font-mono text-sm sm:grid-cols-2"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex flex-wrap gap-2">
        <ButtonLink
          variant="secondary"
          download="tiermatch-recovery-codes.txt"
          href={`data:text/plain,${encodeURIComponent(codes.join("\n"))}`}
        >
          Download
        </ButtonLink>
        <Button onClick={() => router.refresh()}>I have saved them</Button>
      </div>
    </>
  );
}

export function TwoStepSetup({ hasPassword }: { hasPassword: boolean }): ReactNode {
  const [setup, setSetup] = useState<AuthenticatorSetup>();
  const [recoveryCodes, setRecoveryCodes] = useState<string[]>();

  async function start(form: FormData): Promise<ActionResult> {
    const reply = await startTwoSteps({
      currentPassword: String(form.get("currentPassword") ?? ""),
    });
    if (reply.status === "refused")
      return { ok: false, error: reply.error, field: "currentPassword" };
    setSetup(reply);
    return { ok: true };
  }

  async function enable(form: FormData): Promise<ActionResult> {
    const reply = await enableTwoSteps({ code: String(form.get("code")) });
    if (reply.status === "refused") return { ok: false, error: reply.error, field: "code" };
    setRecoveryCodes(reply.recoveryCodes);
    return { ok: true };
  }

  if (recoveryCodes) return <RecoveryCodes codes={recoveryCodes} />;
  if (!setup) {
    return (
      <ActionForm action={start} className="max-w-sm">
        {hasPassword && <PasswordField name="currentPassword" label="Your password" />}
        <SubmitButton variant="secondary">Set up two-step sign-in</SubmitButton>
      </ActionForm>
    );
  }
  return (
    <div className="flex flex-col gap-6 sm:flex-row">
      <img
        src={`data:image/svg+xml,${encodeURIComponent(renderSVG(setup.uri, { border: 3 }))}`}
        alt="QR code for your authenticator app"
        className="size-48 shrink-0 rounded-xl border"
      />
      <Lock>
        <ActionForm action={enable} className="min-w-0 flex-1">
          <p className="text-sm">Scan this with an authenticator app, or type the key into one.</p>
          <CopyField label="Key" value={setup.secret} />
          <CodeField />
          <SubmitButton>Turn on</SubmitButton>
        </ActionForm>
      </Lock>
    </div>
  );
}
