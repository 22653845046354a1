"use client";

import { signIn } from "next-auth/react";
import type { ReactNode } from "react";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";

interface CredentialsFormProps {
  provider: "credentials" | "demo";
  /** The sign-in page again, which asks for a code or sends the person on. */
  returnTo: string;
  children: ReactNode;
}

export function CredentialsForm({ provider, returnTo, children }: CredentialsFormProps): ReactNode {
  async function submit(form: FormData): Promise<ActionResult> {
    const reply = await signIn(provider, { ...Object.fromEntries(form), redirect: false });
    if (reply?.error) return { ok: false, error: reply.error };
    if (!reply?.ok) throw new Error("next-auth gave no answer");
    // A full load, so that nothing cached for an earlier person survives. Stay pending until then.
    window.location.replace(returnTo);
    return new Promise(() => {});
  }
  return <ActionForm action={submit}>{children}</ActionForm>;
}
