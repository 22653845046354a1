import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RuleCard } from "@/app/(member)/_rules/rule-card";
import { load, type PageProps } from "@/app/_server/load";
import { Page } from "@/components/ui/page";
import { WorkHeader } from "@/components/ui/work-header";
import { wordsOf } from "@/lib/core/cycles/kinds";
import { sayIn } from "@/lib/core/cycles/say";
import { getRule } from "@/lib/market/choice/get-rules";
import { getProgram } from "@/lib/market/participants/get-program";
import { DeskSection } from "../desk-section";

export const metadata: Metadata = { title: "All who applied" };

export default async function AllApplicantsPage(
  props: PageProps<"institutionId" | "programId">,
): Promise<ReactNode> {
  const { institutionId, programId } = await props.params;
  const { name, cycle } = await load(getProgram, { institutionId, programId });
  const owner = { cycleId: cycle.id, programId };
  const rule = await load(getRule, owner);
  return (
    <Page isDense>
      <WorkHeader
        back={{ href: `/institutions/${institutionId}/programs/${programId}`, label: name }}
        title={sayIn(cycle)`Applicants for ${name}`}
      />
      <DeskSection
        programId={programId}
        noun={wordsOf(cycle).applicant}
        rule={rule.inWords.method === "hand" ? null : <RuleCard {...owner} view={rule} />}
      />
    </Page>
  );
}
