import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RuleSection } from "@/app/(member)/_rules/rule-section";
import { load, type PageProps } from "@/app/_server/load";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { getProgram } from "@/lib/market/participants/get-program";

export const metadata: Metadata = { title: "How it chooses" };

export default async function OwnRulePage(
  props: PageProps<"institutionId" | "programId">,
): Promise<ReactNode> {
  const { institutionId, programId } = await props.params;
  const { name, cycle } = await load(getProgram, { institutionId, programId });
  return (
    <Page>
      <PageHeader
        back={{ href: `/institutions/${institutionId}/programs/${programId}`, label: name }}
        title="The rule"
        description={<CycleStanding cycle={cycle} isBrief />}
      />
      <RuleSection cycleId={cycle.id} programId={programId} />
    </Page>
  );
}
