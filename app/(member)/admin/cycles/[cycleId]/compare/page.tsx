import { Scale } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ActionForm } from "@/components/ui/action-form";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { ProgressBar } from "@/components/ui/progress-bar";
import { SubmitButton } from "@/components/ui/submit-button";
import { getComparison, type ComparisonView } from "@/lib/clearing/comparisons/get-comparison";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { listSeatRules } from "@/lib/market/seats/get-seat-rules";
import { seatBars } from "@/lib/market/seats/seat-bars";
import { stopComparisonAction } from "./actions";
import { ComparisonCharts } from "./comparison-charts";
import { ComparisonTable } from "./comparison-table";
import { RuleComparison } from "./rule-comparison";
import { StartDialogs } from "./start-dialogs";

export const metadata: Metadata = { title: "Compare" };

function Running(props: { cycleId: string; comparison: ComparisonView }): ReactNode {
  const { finished, trials } = props.comparison;
  return (
    <Card>
      <AutoRefresh everyMs={1500} />
      <ProgressBar
        label="Trial runs"
        value={finished}
        max={trials}
        detail={`${finished} of ${trials}`}
      />
      <ActionForm action={stopComparisonAction} values={{ cycleId: props.cycleId }}>
        <SubmitButton variant="secondary" size="sm">
          Stop here
        </SubmitButton>
      </ActionForm>
    </Card>
  );
}

export default async function ComparePage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const comparison = await load(getComparison, { cycleId });
  const cycle = await load(getCycle, { cycleId });
  const say = sayIn(cycle);
  const rules = await load(listSeatRules, { cycleId });
  const { traits, default: defaults } = rules;
  const bars = seatBars(cycle, rules);
  const quotas = {
    traits: bars.ofDefault.reserves ? [] : traits,
    areSet: bars.programs.some(({ has }) => has === "reserves"),
  };
  const draftId = cycle.state === "draft" ? cycleId : undefined;
  const isRunning = comparison !== null && comparison.finished < comparison.trials;
  return (
    <>
      <PageHeader
        level={2}
        title="Compare methods and rules"
        description="Trial runs show what a method or a rule would do with these lists. They name nobody and can never be published."
      />
      {!isRunning && <StartDialogs {...{ cycleId, quotas }} />}
      {!comparison && (
        <EmptyState
          icon={<Scale />}
          title="No trial runs yet"
          description="How ties are settled changes who is placed. To choose with evidence, import last year's lists into a draft and compare there."
        />
      )}
      {isRunning && <Running cycleId={cycleId} comparison={comparison} />}
      {comparison?.failures.map((failure) => (
        <Notice key={failure} tone="danger" title="Some trial runs failed">
          {failure}
        </Notice>
      ))}
      {comparison && comparison.rows.length > 0 && (
        <>
          <h3 className="heading text-xl">Methods side by side</h3>
          <ComparisonTable
            comparison={comparison}
            say={say}
            draftId={draftId}
            inUse={cycle.mechanism}
          />
          <ComparisonCharts comparison={comparison} say={say} />
        </>
      )}
      {comparison && comparison.ruleRows.length > 0 && (
        <RuleComparison
          defaults={defaults}
          hasOwnRules={rules.programs.some(({ reserves, lastTie }) => reserves || lastTie)}
          comparison={comparison}
          traits={traits}
          say={say}
          draftId={draftId}
        />
      )}
      {comparison && comparison.finished > 0 && (
        <p className="text-muted text-sm">
          Averages over the draws, on the lists as of <LocalTime value={comparison.startedAt} />.
          {!comparison.question &&
            " Only the methods that can match under this cycle's rules are tried."}
        </p>
      )}
    </>
  );
}
