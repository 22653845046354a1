import type { ReactNode } from "react";
import { requireActor } from "@/app/_server/session";
import { UnsentNotice } from "@/components/tier-editor/unsent-notice";
import { Badge } from "@/components/ui/badge";
import { SiteHeader } from "@/components/ui/site-header";
import { settings } from "@/lib/platform/settings";
import { AccountMenu } from "./account-menu";

export default async function MemberLayout(props: { children: ReactNode }): Promise<ReactNode> {
  const actor = await requireActor();
  return (
    <>
      <SiteHeader
        homeHref="/home"
        actions={
          <>
            {settings().demo && <Badge tone="info">Demo</Badge>}
            <AccountMenu
              name={actor.name}
              isAdministrator={actor.isAdministrator}
              isDemo={settings().demo}
            />
          </>
        }
      />
      <UnsentNotice userId={actor.id} />
      {props.children}
    </>
  );
}
