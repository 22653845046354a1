import type { ReactNode } from "react";
import { Updates } from "@/app/(member)/_updates/updates";
import { load, type LayoutProps } from "@/app/_server/load";
import { CycleBadge } from "@/components/cycles/cycle-badge";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { CycleWords } from "@/components/cycles/words";
import { LocalTime } from "@/components/ui/local-time";
import { NavTabs } from "@/components/ui/nav-tabs";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { WorkHeader } from "@/components/ui/work-header";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { sayIn, vocabularyOf } from "@/lib/core/cycles/say";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { ByTab } from "./by-tab";

export default async function ApplicantLayout(props: LayoutProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const { cycle, couple, withdrawnAt, hasFields } = await load(getOwnApplicant, { cycleId });
  const base = `/cycles/${cycleId}`;
  const showsCouple = cycle.rules.allowCouples && (couple !== null || isBeforeClosing(cycle));
  const say = sayIn(cycle);
  return (
    <Page isDense>
      <div className="print:hidden">
        <WorkHeader
          title={cycle.name}
          badge={<CycleBadge state={cycle.state} importsOnly={cycle.importsOnly} />}
          description={<CycleStanding cycle={cycle} />}
        />
      </div>
      <NavTabs
        tabs={[
          { href: base, label: "Overview" },
          ...(cycle.shows === "where" && !withdrawnAt
            ? [
                { href: `${base}/letter`, label: "Result letter" },
                { href: `${base}/why`, label: "Why this result?" },
              ]
            : []),
          ...(hasFields ? [{ href: `${base}/details`, label: "Your details" }] : []),
          { href: `${base}/programs`, label: say("Programs") },
          { href: `${base}/ranking`, label: "Your list" },
          ...(showsCouple ? [{ href: `${base}/couple`, label: "Couple" }] : []),
          { href: `${base}/verify`, label: "Verify" },
        ]}
      />
      {withdrawnAt ? (
        <Notice tone="warning" title="You are withdrawn from this cycle">
          <p>
            Since <LocalTime value={withdrawnAt} />, your list does not count and you cannot be
            placed. If this is a mistake, tell the match office before the cycle closes.
          </p>
        </Notice>
      ) : (
        <ByTab
          overview={<Updates cycle={cycle} />}
          elsewhere={<Updates cycle={cycle} isFolded />}
        />
      )}
      <CycleWords {...vocabularyOf(cycle)}>{props.children}</CycleWords>
    </Page>
  );
}
