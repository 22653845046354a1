import type { ReactNode } from "react";
import { currentActor } from "@/app/_server/session";
import { HelpLink } from "@/components/help/help-link";
import { ButtonLink } from "@/components/ui/button";
import { SiteFooter } from "@/components/ui/site-footer";
import { SiteHeader } from "@/components/ui/site-header";
import { readOrganisation } from "@/lib/core/organisation/read-organisation";

export default async function PublicLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  const actor = await currentActor();
  return (
    <>
      <SiteHeader
        organisation={await readOrganisation()}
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
      <SiteFooter>
        Tiermatch is open-source software, run by the office that organises your match.
      </SiteFooter>
    </>
  );
}
