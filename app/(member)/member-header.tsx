import type { ReactNode } from "react";
import { HelpLink } from "@/components/help/help-link";
import { Badge } from "@/components/ui/badge";
import { SiteHeader } from "@/components/ui/site-header";
import type { Actor } from "@/lib/core/actor";
import type { Organisation } from "@/lib/core/organisation/organisation";
import { settings } from "@/lib/platform/settings";
import { AccountMenu } from "./account-menu";

export function MemberHeader(props: { actor: Actor; organisation: Organisation }): ReactNode {
  const { actor, organisation } = props;
  const { demo } = settings();
  return (
    <SiteHeader
      homeHref="/home"
      organisation={organisation}
      actions={
        <>
          {demo && <Badge tone="info">Demo</Badge>}
          <HelpLink />
          <AccountMenu actor={actor} isDemo={demo} />
        </>
      }
    />
  );
}
