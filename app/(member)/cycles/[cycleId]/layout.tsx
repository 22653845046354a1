import type { ReactNode } from "react";
import { load, type LayoutProps } from "@/app/_server/load";
import { CycleBadge } from "@/components/cycles/cycle-badge";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { NavTabs } from "@/components/ui/nav-tabs";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { getOwnApplicant } from "@/lib/participants/get-own-applicant";

export default async function ApplicantLayout(props: LayoutProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const { cycle } = await load(getOwnApplicant, { cycleId });
  const base = `/cycles/${cycleId}`;
  return (
    <Page>
      <div className="print:hidden">
        <PageHeader
          title={cycle.name}
          badge={<CycleBadge state={cycle.state} />}
          description={<CycleStanding cycle={cycle} />}
        />
      </div>
      <NavTabs
        tabs={[
          { href: base, label: "Overview" },
          ...(cycle.state === "published"
            ? [{ href: `${base}/letter`, label: "Result letter" }]
            : []),
          { href: `${base}/programs`, label: "Programs" },
          { href: `${base}/ranking`, label: "Your list" },
        ]}
      />
      {props.children}
    </Page>
  );
}
