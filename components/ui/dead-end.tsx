import type { ReactNode } from "react";
import type { Organisation } from "@/lib/core/organisation/organisation";
import { Page } from "./page";
import { SiteFooter } from "./site-footer";
import { SiteHeader } from "./site-header";

interface DeadEndProps {
  organisation?: Organisation;
  icon: ReactNode;
  title: string;
  description: string;
  children: ReactNode;
}

/** A whole page that says why there is nothing here, and offers ways on. */
export function DeadEnd(props: DeadEndProps): ReactNode {
  const { organisation, icon, title, description, children } = props;
  return (
    <>
      <SiteHeader organisation={organisation} />
      <Page width="narrow" className="items-center justify-center gap-4 pb-32 text-center">
        <span className="bg-sunken text-muted rounded-full p-4">{icon}</span>
        <h1 className="heading text-3xl">{title}</h1>
        <p className="text-muted">{description}</p>
        <div className="mt-2 flex flex-wrap justify-center gap-2">{children}</div>
      </Page>
      <SiteFooter />
    </>
  );
}
