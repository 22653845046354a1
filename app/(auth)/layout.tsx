import type { Metadata } from "next";
import type { ReactNode } from "react";
import { HelpLink } from "@/components/help/help-link";
import { Page } from "@/components/ui/page";
import { SiteHeader } from "@/components/ui/site-header";

export const metadata: Metadata = { robots: { index: false } };

export default function AuthLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <SiteHeader actions={<HelpLink />} />
      <Page width="narrow" className="sm:pt-16">
        {children}
      </Page>
    </>
  );
}
