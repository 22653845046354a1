import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { SubmitButton } from "@/components/ui/submit-button";
import { CycleKind } from "@/generated/prisma/enums";
import { PRESETS } from "@/lib/core/cycles/presets";
import { listDemoAccounts } from "@/lib/office/accounts/sign-in/list-demo-accounts";
import { CredentialsForm } from "./credentials-form";

export async function DemoRoles({ returnTo }: { returnTo: string }): Promise<ReactNode> {
  const accounts = await listDemoAccounts();
  const groups = [null, ...Object.values(CycleKind)]
    .map((kind) => ({ kind, people: accounts.filter((account) => account.kind === kind) }))
    .filter(({ people }) => people.length > 0);
  return (
    <Card title="Try the demo" description="Everyone in it is made up. Pick a role to step into.">
      {groups.map(({ kind, people }) => (
        <div key={kind} className="space-y-2">
          {kind && <h3 className="eyebrow">{PRESETS[kind].label}</h3>}
          {people.map(({ role, name, email, description }) => (
            <CredentialsForm key={email} provider="demo" returnTo={returnTo}>
              <SubmitButton
                name="email"
                value={email}
                variant="secondary"
                className="w-full gap-3 rounded-xl py-3 text-left"
              >
                <span className="min-w-0 flex-1 space-y-0.5">
                  <span className="block">
                    {role} <span className="text-muted font-normal">· {name}</span>
                  </span>
                  <span className="text-muted block font-normal">{description}</span>
                </span>
                <ArrowRight className="text-accent" />
              </SubmitButton>
            </CredentialsForm>
          ))}
        </div>
      ))}
    </Card>
  );
}
