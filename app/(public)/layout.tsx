import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { SiteHeader } from "@/components/ui/site-header";

export default function PublicLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <SiteHeader
        actions={
          <>
            <ButtonLink
              href="/how-it-works"
              variant="quiet"
              size="sm"
              className="max-[22.5rem]:hidden"
            >
              How it works
            </ButtonLink>
            <ButtonLink href="/sign-in" variant="secondary" size="sm">
              Sign in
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
