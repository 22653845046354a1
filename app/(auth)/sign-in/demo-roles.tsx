import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { SubmitButton } from "@/components/ui/submit-button";
import { DEMO_ACCOUNTS } from "@/lib/office/accounts/demo-accounts";
import { CredentialsForm } from "./credentials-form";

export function DemoRoles({ returnTo }: { returnTo: string }): ReactNode {
  return (
    <Card title="Try the demo" description="Everyone in it is made up. Pick a role to step into.">
      <div className="space-y-2">
        {DEMO_ACCOUNTS.map(({ role, name, email, description }) => (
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
    </Card>
  );
}
