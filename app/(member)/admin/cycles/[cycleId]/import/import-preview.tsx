import type { ReactNode } from "react";
import {
  ProblemList,
  QuestionFields,
  SampleTiers,
  Warnings,
} from "@/components/imports/reading-report";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { SubmitButton } from "@/components/ui/submit-button";
import type { Question, SheetAccount } from "@/lib/formats/sheets/reading";
import type { ImportView } from "@/lib/market/imports/get-import";
import { answerImportAction, discardImportAction, removeImportFileAction } from "./actions";
import { ChangeSummary } from "./change-summary";
import { UploadFiles } from "./upload-files";

export function ImportPreview({
  cycleId,
  current,
}: {
  cycleId: string;
  current: ImportView;
}): ReactNode {
  const { preview, error, files } = current;
  const questions = preview?.questions ?? [];
  const isAsking = questions.some(({ answer }) => answer === undefined);
  const sheets = preview?.sheets.filter(({ readAs }) => readAs !== "Not read") ?? [];
  return (
    <>
      <Notice
        tone={error ? "danger" : "info"}
        role={error ? "alert" : "status"}
        title={error ?? "Nothing is saved yet"}
        actions={
          <ActionForm action={discardImportAction} values={{ cycleId }}>
            <SubmitButton variant="secondary" size="sm">
              Start again
            </SubmitButton>
          </ActionForm>
        }
      >
        {!error &&
          (preview?.changes
            ? "Check how your files were read, then import them."
            : "Your files need a little help first.")}
      </Notice>
      {isAsking && (
        <Card
          title="Questions about your files"
          description="These can be read in more than one way, and the answer changes who is placed where."
        >
          <Questions cycleId={cycleId} questions={questions} submitLabel="Continue" />
        </Card>
      )}
      {preview && preview.problemCount > 0 && (
        <Card
          title={`${countOf(preview.problemCount, "thing")} to fix`}
          description="Correct the file, then upload it again below. It replaces the one of the same name."
        >
          <ProblemList {...preview} />
        </Card>
      )}
      {preview && sheets.length > 0 && !isAsking && (
        <Card
          title="How your files were read"
          description={
            sheets.some(({ sample }) => sample) &&
            "Compare each example with what that person or program meant. Is the best really at the top?"
          }
        >
          <Warnings warnings={preview.warnings} />
          <ul className="divide-y">
            {sheets.map((sheet) => (
              <Account key={sheet.file} {...sheet} />
            ))}
          </ul>
          {questions.length > 0 && (
            <details>
              <summary className="link w-fit cursor-pointer text-sm">Change your answers</summary>
              <div className="pt-4">
                <Questions cycleId={cycleId} questions={questions} submitLabel="Read again" />
              </div>
            </details>
          )}
        </Card>
      )}
      {preview?.changes && <ChangeSummary cycleId={cycleId} changes={preview.changes} />}
      <Card title="Your files">
        <ul className="divide-y text-sm">
          {files.map(({ name, size }) => (
            <li key={name} className="flex items-center gap-3 py-1.5">
              <span className="min-w-0 flex-1 wrap-anywhere">{name}</span>
              <span className="text-muted tabular-nums">
                {Math.ceil(size / 1024).toLocaleString("en")} KB
              </span>
              <ActionForm action={removeImportFileAction} values={{ cycleId, name }}>
                <SubmitButton variant="quiet" size="sm" aria-label={`Remove ${name}`}>
                  Remove
                </SubmitButton>
              </ActionForm>
            </li>
          ))}
        </ul>
        <UploadFiles
          compact
          cycleId={cycleId}
          label="Add or replace files"
          hint="They are read together with those above."
        />
      </Card>
    </>
  );
}

function Questions(props: {
  cycleId: string;
  questions: readonly Question[];
  submitLabel: string;
}): ReactNode {
  return (
    <ActionForm action={answerImportAction} values={{ cycleId: props.cycleId }} className="gap-6">
      <QuestionFields questions={props.questions} />
      <SubmitButton>{props.submitLabel}</SubmitButton>
    </ActionForm>
  );
}

function Account({ file, savedAs, readAs, notes, sample }: SheetAccount): ReactNode {
  return (
    <li className="grid gap-x-6 gap-y-3 py-4 text-sm first:pt-0 last:pb-0 md:grid-cols-2">
      <div className="min-w-0 space-y-1 wrap-anywhere">
        <h3 className="font-semibold">{file}</h3>
        <p>{readAs}</p>
        <p className="text-muted">{[`${savedAs}.`, ...notes].join(" ")}</p>
      </div>
      {sample && (
        <div className="bg-sunken min-w-0 space-y-2 rounded-xl p-3">
          <p className="font-medium wrap-anywhere">For example, the list of “{sample.ranker}”</p>
          <SampleTiers {...sample} />
        </div>
      )}
    </li>
  );
}
