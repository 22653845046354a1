import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Updates } from "@/app/(member)/_updates/updates";
import { load, type PageProps } from "@/app/_server/load";
import { AbandonedNotice } from "@/components/cycles/abandoned-notice";
import { CycleBadge } from "@/components/cycles/cycle-badge";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { sayIn } from "@/lib/core/cycles/say";
import { getInstitution } from "@/lib/market/participants/get-institution";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { FurtherRound } from "./further-round";
import { ProgramsSection } from "./programs-section";
import { StaffSection } from "./staff-section";

export async function generateMetadata(props: PageProps<"institutionId">): Promise<Metadata> {
  const { institutionId } = await props.params;
  const { cycle } = await load(getInstitution, { institutionId });
  return { title: sayIn(cycle)("Institution") };
}

export default async function InstitutionPage(
  props: PageProps<"institutionId">,
): Promise<ReactNode> {
  const { institutionId } = await props.params;
  const institution = await load(getInstitution, { institutionId });
  const { name, cycle, role } = institution;
  const say = sayIn(cycle);
  const address = await props.searchParams;
  const administration = {
    href: `/admin/cycles/${cycle.id}/institutions`,
    label: say("Institutions"),
  };
  return (
    <Page>
      <PageHeader
        back={role ? undefined : administration}
        eyebrow={cycle.name}
        title={name}
        badge={<CycleBadge state={cycle.state} importsOnly={cycle.importsOnly} />}
        description={<CycleStanding cycle={cycle} />}
      />
      <AbandonedNotice abandoned={cycle.abandoned} />
      <Updates cycle={cycle} institutionId={institutionId} />
      <FurtherRound cycleId={cycle.id} name={name} />
      <ProgramsSection institution={institution} query={tableQuery(address)} />
      <StaffSection institution={institution} query={tableQuery(address, "staff")} />
    </Page>
  );
}
