import type { Metadata } from "next";
import type { ReactNode } from "react";
import { HelpLink } from "@/components/help/help-link";
import { Page } from "@/components/ui/page";
import { SiteFooter } from "@/components/ui/site-footer";
import { SiteHeader } from "@/components/ui/site-header";
import { readOrganisation } from "@/lib/core/organisation/read-organisation";

export const metadata: Metadata = { robots: { index: false } };

export default async function AuthLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  return (
    <>
      <SiteHeader organisation={await readOrganisation()} actions={<HelpLink />} />
      <Page width="narrow" className="sm:pt-16">
        {children}
      </Page>
      <SiteFooter />
    </>
  );
}
