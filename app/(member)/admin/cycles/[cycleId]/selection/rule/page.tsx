import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RuleSection } from "@/app/(member)/_rules/rule-section";
import { load, type PageProps } from "@/app/_server/load";
import { PageHeader } from "@/components/ui/page-header";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";

export const metadata: Metadata = { title: "The default rule" };

export default async function DefaultRulePage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const say = sayIn(await load(getCycle, { cycleId }));
  return (
    <>
      <PageHeader
        level={2}
        back={{ href: `/admin/cycles/${cycleId}/selection`, label: "Selection" }}
        title="The default rule"
        description={say("For every program that has no rule of its own.")}
      />
      <RuleSection cycleId={cycleId} />
    </>
  );
}
