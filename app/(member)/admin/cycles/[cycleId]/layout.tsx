import type { ReactNode } from "react";
import { load, type LayoutProps } from "@/app/_server/load";
import { CycleBadge } from "@/components/cycles/cycle-badge";
import { CycleWords } from "@/components/cycles/words";
import { NavTabs } from "@/components/ui/nav-tabs";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn, vocabularyOf } from "@/lib/core/cycles/say";
import { disclosureOf } from "@/lib/core/disclosure";
import { OfficeStanding } from "./office-standing";

export default async function AdministrationLayout(
  props: LayoutProps<"cycleId">,
): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const base = `/admin/cycles/${cycleId}`;
  const hasResult = cycle.state === "matched" || cycle.state === "published";
  const say = sayIn(cycle);
  return (
    <Page>
      <PageHeader
        back={{ href: "/home", label: "Your cycles" }}
        title={cycle.name}
        badge={<CycleBadge state={cycle.state} importsOnly={cycle.importsOnly} />}
        description={<OfficeStanding cycle={cycle} />}
      />
      <NavTabs
        tabs={[
          { href: base, label: "Overview" },
          ...(hasResult ? [{ href: `${base}/results`, label: "Results" }] : []),
          ...(disclosureOf(cycle).shows === "where"
            ? [{ href: `${base}/offers`, label: cycle.hasOffers ? "Offers" : "Appeals" }]
            : []),
          { href: `${base}/applicants`, label: say("Applicants") },
          { href: `${base}/institutions`, label: say("Institutions") },
          { href: `${base}/selection`, label: "Selection" },
          { href: `${base}/seats`, label: "Seats" },
          ...(isBeforeClosing(cycle)
            ? [
                { href: `${base}/import`, label: "Import" },
                { href: `${base}/readiness`, label: "Readiness" },
              ]
            : []),
          { href: `${base}/compare`, label: "Compare" },
          { href: `${base}/verification`, label: "Verification" },
          { href: `${base}/settings`, label: "Settings" },
        ]}
      />
      <CycleWords {...vocabularyOf(cycle)}>{props.children}</CycleWords>
    </Page>
  );
}
