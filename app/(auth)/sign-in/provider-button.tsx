"use client";

import { signIn } from "next-auth/react";
import type { ReactNode } from "react";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { SubmitButton } from "@/components/ui/submit-button";

export function ProviderButton({ name, returnTo }: { name: string; returnTo: string }): ReactNode {
  async function leaveForProvider(): Promise<ActionResult> {
    await signIn("oidc", { callbackUrl: returnTo });
    return { ok: true };
  }
  return (
    <ActionForm action={leaveForProvider}>
      <SubmitButton variant="secondary" className="w-full">
        Continue with {name}
      </SubmitButton>
    </ActionForm>
  );
}
