"use client";

import type { ReactNode } from "react";
import { useAssessing } from "@/components/assessments/use-assessing";
import { ViewSummary } from "@/components/assessments/view-dialog";
import { Notice } from "@/components/ui/notice";
import { useHydrated } from "@/components/ui/use-hydrated";
import { DragArea } from "./drag-area";
import { MoveDialog } from "./move-dialog";
import { OtherVersions } from "./other-versions";
import { Panes } from "./panes";
import { PrintedList } from "./printed-list";
import { SaveTrouble } from "./save-state";
import { Submission, SubmissionRecord } from "./submission";
import { LatestChange, SelectionBar, Toolbar } from "./toolbar";
import { EditorContext, useEditorState, type TierEditorProps } from "./use-editor";

/** Ranks candidates in tiers, for either side. Give it a `key` per list: it keeps its own state. */
export function TierEditor(props: TierEditorProps): ReactNode {
  const editor = useEditorState(props);
  const hydrated = useHydrated();
  const isAssessed = useAssessing() !== null;
  return (
    <EditorContext value={editor}>
      <fieldset
        disabled={!hydrated}
        aria-label={`Ranking of ${props.noun.many}`}
        className="flex min-w-0 flex-col gap-2 sm:gap-3"
      >
        <div className="grid grid-cols-1 items-center gap-x-4 gap-y-2 lg:grid-cols-2 print:block">
          <Submission />
          <Toolbar />
        </div>
        <SaveTrouble />
        <OtherVersions />
        {isAssessed && <ViewSummary />}
        <DragArea>
          <Panes />
        </DragArea>
        <SubmissionRecord />
        <PrintedList />
        {editor.refusal && (
          <Notice tone="warning" role="alert" className="shadow-raised sticky bottom-20 z-20">
            {editor.refusal}
          </Notice>
        )}
        <SelectionBar />
        {editor.moving && <MoveDialog ids={editor.moving} />}
        <LatestChange />
      </fieldset>
    </EditorContext>
  );
}
