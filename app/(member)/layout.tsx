import type { ReactNode } from "react";
import { requireActor } from "@/app/_server/session";
import { UnsentNotice } from "@/components/tier-editor/unsent-notice";
import { SiteFooter } from "@/components/ui/site-footer";
import { readOrganisation } from "@/lib/core/organisation/read-organisation";
import { MemberHeader } from "./member-header";

export default async function MemberLayout(props: { children: ReactNode }): Promise<ReactNode> {
  const actor = await requireActor();
  return (
    <>
      <MemberHeader actor={actor} organisation={await readOrganisation()} />
      <UnsentNotice userId={actor.id} />
      {props.children}
      <SiteFooter />
    </>
  );
}
