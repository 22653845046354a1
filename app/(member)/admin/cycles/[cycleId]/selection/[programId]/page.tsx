import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RuleSection } from "@/app/(member)/_rules/rule-section";
import { load, type PageProps } from "@/app/_server/load";
import { PageHeader } from "@/components/ui/page-header";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { getRule } from "@/lib/market/choice/get-rules";

export const metadata: Metadata = { title: "How it chooses" };

export default async function ProgramRulePage(
  props: PageProps<"cycleId" | "programId">,
): Promise<ReactNode> {
  const { cycleId, programId } = await props.params;
  // Staff may read the rule too, but not on the office's page.
  await load(getCycle, { cycleId });
  const { name } = await load(getRule, { cycleId, programId });
  return (
    <>
      <PageHeader
        level={2}
        back={{ href: `/admin/cycles/${cycleId}/selection`, label: "Selection" }}
        title={name}
      />
      <RuleSection cycleId={cycleId} programId={programId} />
    </>
  );
}
