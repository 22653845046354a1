import type { ReactNode } from "react";
import { AbandonedNotice } from "@/components/cycles/abandoned-notice";
import { CycleBadge } from "@/components/cycles/cycle-badge";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { CycleWords } from "@/components/cycles/words";
import { LocalTime } from "@/components/ui/local-time";
import { NavTabs } from "@/components/ui/nav-tabs";
import { Notice } from "@/components/ui/notice";
import { WithOfficeLink } from "@/components/ui/office-link";
import { Page } from "@/components/ui/page";
import { WorkHeader } from "@/components/ui/work-header";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { sayIn, vocabularyOf } from "@/lib/core/cycles/say";
import type { OwnApplicant } from "@/lib/market/participants/get-own-applicant";

export function ApplicantFrame(props: {
  applicant: OwnApplicant;
  updates?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const { cycle, couple, withdrawnAt, hasFields, offerTerms } = props.applicant;
  const base = `/cycles/${cycle.id}`;
  const showsCouple = cycle.rules.allowCouples && (couple !== null || isBeforeClosing(cycle));
  const say = sayIn(cycle);
  return (
    <Page isDense>
      <div className="print:hidden">
        <WorkHeader
          title={cycle.name}
          badge={<CycleBadge state={cycle.state} importsOnly={cycle.importsOnly} />}
          description={<CycleStanding cycle={cycle} isBrief />}
        />
      </div>
      <NavTabs
        tabs={[
          { href: base, label: "Overview" },
          ...(cycle.shows === "where" && !withdrawnAt
            ? [
                ...(offerTerms.hasOffers ? [{ href: `${base}/offer`, label: "Offers" }] : []),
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
      {cycle.abandoned ? (
        <AbandonedNotice abandoned={cycle.abandoned} />
      ) : withdrawnAt ? (
        <Notice tone="warning" title="You are withdrawn from this cycle">
          <p>
            Since <LocalTime value={withdrawnAt} format="short" />, your list does not count and you
            cannot be placed.{" "}
            <WithOfficeLink>
              {`If this is a mistake, tell the match office${isBeforeClosing(cycle) ? " before the cycle closes" : ""}.`}
            </WithOfficeLink>
          </p>
        </Notice>
      ) : (
        props.updates
      )}
      <CycleWords {...vocabularyOf(cycle)}>{props.children}</CycleWords>
    </Page>
  );
}
