import { Scale } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay } from "@/app/_server/office-words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { ProgressBar } from "@/components/ui/progress-bar";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import { getComparison, type ComparisonView } from "@/lib/clearing/comparisons/get-comparison";
import { startComparisonAction, stopComparisonAction } from "./actions";
import { ComparisonCharts } from "./comparison-charts";
import { ComparisonTable } from "./comparison-table";

export const metadata: Metadata = { title: "Compare methods" };

function Start({ cycleId, label }: { cycleId: string; label: string }): ReactNode {
  return (
    <ActionDialog
      trigger={label}
      variant="primary"
      title="Compare the methods"
      description="Each method is tried on the lists submitted so far, with lotteries of its own."
      submitLabel="Start trial runs"
      action={startComparisonAction}
      values={{ cycleId }}
    >
      <TextField
        name="draws"
        label="Lottery draws"
        hint="More draws show better how much is down to luck, and take longer. Up to 200."
        inputMode="numeric"
        defaultValue={20}
      />
    </ActionDialog>
  );
}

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
  const say = await officeSay(cycleId);
  const isRunning = comparison !== null && comparison.finished < comparison.trials;
  return (
    <>
      <PageHeader
        level={2}
        title="Compare methods"
        description="Trial runs show what each method would do with these lists. They name nobody and can never be published."
        actions={comparison && !isRunning && <Start cycleId={cycleId} label="Compare again" />}
      />
      {!comparison && (
        <EmptyState
          icon={<Scale />}
          title="No trial runs yet"
          description="How ties are settled changes who is placed. To choose a method with evidence, import last year's lists into a draft and compare there."
          action={<Start cycleId={cycleId} label="Compare now" />}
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
          <ComparisonTable comparison={comparison} say={say} />
          <ComparisonCharts comparison={comparison} say={say} />
          <p className="text-muted text-sm">
            Averages over the draws, on the lists as of <LocalTime value={comparison.startedAt} />.
            Where there are couples, only the methods that can match them are tried.
          </p>
        </>
      )}
    </>
  );
}
