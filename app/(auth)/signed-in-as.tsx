import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { SignOutForm } from "./sign-out/sign-out-form";

export function SignedInAs({ email, here }: { email: string; here: string }): ReactNode {
  return (
    <SignOutForm next={here} className="flex flex-wrap items-center justify-between gap-2">
      <p className="text-muted min-w-0 text-sm">Signed in as {email}</p>
      <Button type="submit" variant="secondary" size="sm">
        Use another account
      </Button>
    </SignOutForm>
  );
}
