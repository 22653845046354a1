import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { load, type LayoutProps } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { AbandonedNotice } from "@/components/cycles/abandoned-notice";
import { CycleBadge } from "@/components/cycles/cycle-badge";
import { CycleWords } from "@/components/cycles/words";
import { ButtonLink } from "@/components/ui/button";
import { Lock } from "@/components/ui/lock";
import { Page } from "@/components/ui/page";
import { whyNoChange } from "@/lib/core/authorise";
import { ABANDONED, abandonmentOf } from "@/lib/core/cycles/abandonment";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn, vocabularyOf } from "@/lib/core/cycles/say";
import { isOverdue } from "@/lib/core/cycles/schedule";
import { disclosureOf } from "@/lib/core/disclosure";
import { AccessNotice } from "../../access-notice";
import { OfficeStanding } from "./office-standing";
import { OfficeTabs } from "./office-tabs";

export default async function AdministrationLayout(
  props: LayoutProps<"cycleId">,
): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const base = `/admin/cycles/${cycleId}`;
  const hasResult = cycle.state === "matched" || cycle.state === "published";
  const say = sayIn(cycle);
  const abandoned = abandonmentOf(cycle);
  const access = whyNoChange(await requireActor(), cycleId);
  return (
    <Page isDense>
      <div className="-mb-2 flex items-start gap-x-1 sm:gap-x-2">
        <ButtonLink
          href="/home"
          variant="quiet"
          size="icon"
          aria-label="Your cycles"
          className="-ml-2 size-8"
        >
          <ArrowLeft />
        </ButtonLink>
        <div className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-6">
          <div className="flex min-w-0 flex-wrap items-center gap-x-2 sm:gap-x-3">
            <h1 className="heading min-w-0 text-lg/8 sm:text-2xl">{cycle.name}</h1>
            <CycleBadge
              state={isOverdue(cycle) ? "closed" : cycle.state}
              importsOnly={cycle.importsOnly}
            />
          </div>
          <div className="text-muted min-w-0 py-0.5 text-xs max-lg:w-full sm:text-sm">
            <OfficeStanding cycle={cycle} />
          </div>
        </div>
      </div>
      <OfficeTabs
        tabs={[
          { href: base, label: "Overview" },
          ...(isBeforeClosing(cycle) ? [{ href: `${base}/import`, label: "Import" }] : []),
          ...(hasResult ? [{ href: `${base}/results`, label: "Results" }] : []),
          ...(disclosureOf(cycle).shows === "where"
            ? [{ href: `${base}/offers`, label: cycle.hasOffers ? "Offers" : "Appeals" }]
            : []),
          { href: `${base}/applicants`, label: say("Applicants") },
          { href: `${base}/programs`, label: say("Programs") },
          { href: `${base}/institutions`, label: say("Institutions") },
          { href: `${base}/selection`, label: "Selection" },
          { href: `${base}/seats`, label: "Seats" },
          ...(isBeforeClosing(cycle) ? [{ href: `${base}/readiness`, label: "Readiness" }] : []),
        ]}
        more={[
          { href: `${base}/settings`, label: "Settings" },
          { href: `${base}/compare`, label: "Compare" },
          { href: `${base}/letters`, label: "Letters" },
          { href: `${base}/mail`, label: "Mail" },
          { href: `${base}/verification`, label: "Verification" },
        ]}
      />
      <AbandonedNotice abandoned={abandoned} />
      <AccessNotice reason={access} />
      <Lock access={access} state={abandoned ? ABANDONED : undefined}>
        <CycleWords {...vocabularyOf(cycle)}>{props.children}</CycleWords>
      </Lock>
    </Page>
  );
}
