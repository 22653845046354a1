import type { ReactNode } from "react";
import { currentActor } from "@/app/_server/session";
import { HelpLink } from "@/components/help/help-link";
import { ButtonLink } from "@/components/ui/button";
import { SiteHeader } from "@/components/ui/site-header";

export default async function PublicLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  const actor = await currentActor();
  return (
    <>
      <SiteHeader
        actions={
          <>
            <ButtonLink
              href="/how-it-works"
              variant="quiet"
              size="sm"
              className="max-[28rem]:hidden"
            >
              How it works
            </ButtonLink>
            <HelpLink />
            <ButtonLink href={actor ? "/home" : "/sign-in"} variant="secondary" size="sm">
              {actor ? "Your cycles" : "Sign in"}
            </ButtonLink>
          </>
        }
      />
      {children}
      <footer className="text-muted border-t px-4 py-6 text-center text-sm print:hidden">
        Tiermatch is open-source software, run by the office that organises your match.
      </footer>
    </>
  );
}
