"use client";

import type { ReactNode } from "react";
import { saveFile } from "@/components/proofs/save-file";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { RadioCards } from "@/components/ui/radio-cards";
import { SubmitButton } from "@/components/ui/submit-button";
import { ReasonField } from "../_cases/reason-field";

export function BundleForm({ cycleId }: { cycleId: string }): ReactNode {
  async function download(form: FormData): Promise<ActionResult> {
    const body = new URLSearchParams([...form] as [string, string][]);
    const address = `/admin/cycles/${cycleId}/verification/bundle`;
    const response = await fetch(address, { method: "POST", body });
    if (!response.ok) return { ok: false, error: (await response.json()).error };
    const name = body.get("pseudonymous") === "true" ? "bundle-pseudonymous.json" : "bundle.json";
    saveFile(name, await response.blob());
    return { ok: true, message: `Downloaded. Check it with: tiermatch audit ${name}` };
  }

  return (
    <ActionForm action={download}>
      <RadioCards
        name="pseudonymous"
        label="Who is named"
        defaultValue="true"
        options={[
          {
            value: "true",
            label: "Pseudonyms",
            description:
              "Everything but the lottery draws can be checked. Someone who took part, or knows the ids, can still recognise people.",
          },
          {
            value: "false",
            label: "Real ids",
            description: "Everything can be checked. It shows who ranked whom.",
          },
        ]}
      />
      <ReasonField
        label="Reason"
        hint="Needed first. Every participant can read this, with your name."
      />
      <SubmitButton>Download bundle</SubmitButton>
    </ActionForm>
  );
}
