import Link from "next/link";
import type { ReactNode } from "react";
import { signInPath } from "@/app/_server/return-path";
import { settings } from "@/lib/platform/settings";
import { ProviderButton } from "./sign-in/provider-button";

/** For pages that make an account. Signing in leads back to `here`. */
export function SignInInstead({ here }: { here: string }): ReactNode {
  const { oidc } = settings();
  return (
    <>
      {oidc && <ProviderButton name={oidc.name} returnTo={signInPath(here)} />}
      <p className="text-muted text-center text-sm">
        Already have an account?{" "}
        <Link href={signInPath(here)} className="link">
          Sign in to use it
        </Link>
      </p>
    </>
  );
}
