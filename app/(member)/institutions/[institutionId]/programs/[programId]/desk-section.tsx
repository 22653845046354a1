import type { ReactNode } from "react";
import { ProgramDesk } from "@/app/(member)/_assessments/program-desk";
import { load } from "@/app/_server/load";
import { EmptyState } from "@/components/ui/empty-state";
import type { Noun } from "@/lib/core/cycles/kinds";
import { getAssessments } from "@/lib/market/assessments/get-assessments";
import { getList } from "@/lib/market/rankings/get-list";

/** It sends the browser every applicant. */
export async function DeskSection(props: {
  programId: string;
  noun: Noun;
  /** Where a rule makes the list. */
  rule: ReactNode;
}): Promise<ReactNode> {
  const { programId, noun, rule } = props;
  const [list, assessments] = await Promise.all([
    load(getList, { owner: { programId } }),
    load(getAssessments, { programId }),
  ]);
  if (list.candidates.length === 0) return rule ?? <EmptyState title="Nobody has applied" />;
  return <ProgramDesk assessments={assessments} list={list} noun={noun} rule={rule} />;
}
