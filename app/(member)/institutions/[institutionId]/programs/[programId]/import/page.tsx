import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { EmptyState } from "@/components/ui/empty-state";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { getProgram } from "@/lib/market/participants/get-program";
import { getList } from "@/lib/market/rankings/get-list";
import { RankingImport } from "./ranking-import";

export const metadata: Metadata = { title: "Import a ranking" };

export default async function ImportRankingPage(
  props: PageProps<"institutionId" | "programId">,
): Promise<ReactNode> {
  const { institutionId, programId } = await props.params;
  const { name, cycle } = await load(getProgram, { institutionId, programId });
  const { listId, list, candidates, isOpen } = await load(getList, { owner: { programId } });
  const programPath = `/institutions/${institutionId}/programs/${programId}`;
  return (
    <Page>
      <PageHeader
        back={{ href: programPath, label: name }}
        title="Import a ranking"
        description={<CycleStanding cycle={cycle} isBrief />}
      />
      {isOpen ? (
        <RankingImport {...{ programPath, listId, list, candidates }} />
      ) : (
        <EmptyState
          title="Ranking is not open"
          description="A ranking can be imported only while the cycle is open, and where no rule makes the list."
        />
      )}
    </Page>
  );
}
