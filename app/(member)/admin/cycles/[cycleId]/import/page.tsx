import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { Say } from "@/components/cycles/words";
import { ActionForm } from "@/components/ui/action-form";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { ProgressBar } from "@/components/ui/progress-bar";
import { SubmitButton } from "@/components/ui/submit-button";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { BEFORE_CLOSING } from "@/lib/core/cycles/lock-cycle";
import { getImport, type ImportView } from "@/lib/market/imports/get-import";
import { STAGES } from "@/lib/market/imports/import-state";
import { rewordReport } from "@/lib/market/imports/reword-report";
import { discardImportAction } from "./actions";
import { ImportPreview } from "./import-preview";
import { ImportStart } from "./import-start";

export const metadata: Metadata = { title: "Import" };

export default async function ImportPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const [cycle, current] = await Promise.all([
    load(getCycle, { cycleId }),
    load(getImport, { cycleId }),
  ]);
  if (!BEFORE_CLOSING.includes(cycle.state)) {
    return (
      <EmptyState
        title={cycle.state === "abandoned" ? "This cycle was abandoned" : "This cycle has closed"}
        description={<Say>People, programs and rankings can be imported only before closing.</Say>}
      />
    );
  }
  if (!current || current.state === "applied") {
    return <ImportStart cycle={cycle} imported={current?.preview?.changes} />;
  }
  if (current.state === "previewed" || (current.state === "reading" && current.preview)) {
    const preview = current.preview && rewordReport(current.preview, cycle);
    return <ImportPreview cycleId={cycleId} current={{ ...current, preview }} />;
  }
  return <Working cycleId={cycleId} current={current} />;
}

function Working({ cycleId, current }: { cycleId: string; current: ImportView }): ReactNode {
  const { state, stage } = current;
  const steps = state === "applying" ? STAGES.length : 2;
  const step = stage ? STAGES.indexOf(stage) + 1 : 0;
  return (
    <Card
      title={state === "applying" ? "Importing" : "Reading your files"}
      description={
        state === "applying"
          ? "Everything is saved together at the end. You can leave this page and come back."
          : "Nothing is saved to the cycle until you have seen a preview."
      }
    >
      <AutoRefresh everyMs={700} />
      <div role="status">
        <ProgressBar
          label={stage ?? "Waiting for its turn"}
          value={stage ? step - 0.5 : undefined}
          max={steps}
          detail={stage ? `Step ${step} of ${steps}` : undefined}
        />
      </div>
      <ActionForm action={discardImportAction} values={{ cycleId }}>
        <SubmitButton variant="secondary">Cancel</SubmitButton>
      </ActionForm>
    </Card>
  );
}
