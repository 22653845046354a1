import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { ProblemList, QuestionFields, Warnings } from "@/components/imports/reading-report";
import { ActionForm } from "@/components/ui/action-form";
import { AutoRefresh } from "@/components/ui/auto-refresh";
import { Card } from "@/components/ui/card";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { SubmitButton } from "@/components/ui/submit-button";
import type { Problem, Question } from "@/lib/formats/sheets/reading";
import type { ImportView } from "@/lib/market/imports/get-import";
import { answerImportAction, discardImportAction, removeImportFileAction } from "./actions";
import { ChangeSummary } from "./change-summary";
import { ColumnFields } from "./column-fields";
import { EncodingMenu } from "./encoding-menu";
import { TableReading } from "./table-reading";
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
  const isReading = current.state === "reading";
  const place = { cycleId, settled: isReading ? undefined : current.revision };
  // Until it is known which end is best, an example may be upside down.
  const isUnsure = questions.some(({ key, answer }) => !answer && /^best-end:|-values$/.test(key));
  const sheets = (preview?.sheets ?? []).map((sheet) =>
    isUnsure ? { ...sheet, sample: undefined, order: undefined } : sheet,
  );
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
      {isReading && <AutoRefresh everyMs={400} />}
      <div
        role="status"
        className="pointer-events-none fixed inset-x-0 bottom-6 z-10 m-0 flex justify-center"
      >
        {isReading && (
          <span className="bg-ink text-surface shadow-card rounded-full px-4 py-2 text-sm">
            Reading your files again…
          </span>
        )}
      </div>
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
          description="Correct the reading below, or correct the file and upload it again. It replaces the one of the same name."
        >
          <ProblemList {...preview} offer={(fix) => <AnswerButton cycleId={cycleId} fix={fix} />} />
        </Card>
      )}
      {preview && (sheets.length > 0 || preview.encoding) && (
        <Card
          title="How your files were read"
          description={
            sheets.some(({ sample }) => sample) && (
              <Say>
                Compare each example with what that person or program meant. Is the best really at
                the top? If not, change the menus.
              </Say>
            )
          }
        >
          <Warnings warnings={preview.warnings} />
          {!!preview.recalled?.length && (
            <Notice
              tone="info"
              actions={
                <AnswerButton
                  cycleId={cycleId}
                  fix={{ key: "remembered", value: "no", label: "Guess afresh" }}
                />
              }
            >
              Read as in an earlier import: {preview.recalled.join(", ")}.
            </Notice>
          )}
          {preview.encoding && <EncodingMenu place={place} value={preview.encoding} />}
          <ul className="divide-y">
            {sheets.map((sheet) => (
              <TableReading key={sheet.file} place={place} sheet={sheet} />
            ))}
          </ul>
          {questions.length > 0 && !isAsking && (
            <details>
              <summary className="link w-fit cursor-pointer text-sm">Change your answers</summary>
              <div className="pt-4">
                <Questions cycleId={cycleId} questions={questions} submitLabel="Read again" />
              </div>
            </details>
          )}
        </Card>
      )}
      {!!preview?.columns?.length && <ColumnFields place={place} columns={preview.columns} />}
      {preview?.changes && !isReading && (
        <ChangeSummary cycleId={cycleId} changes={preview.changes} />
      )}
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
      <QuestionFields key={JSON.stringify(props.questions)} questions={props.questions} />
      <SubmitButton>{props.submitLabel}</SubmitButton>
    </ActionForm>
  );
}

function AnswerButton(props: { cycleId: string; fix: NonNullable<Problem["fix"]> }): ReactNode {
  const { key, value, label } = props.fix;
  return (
    <ActionForm
      action={answerImportAction}
      values={{ cycleId: props.cycleId, [`answer:${key}`]: value }}
    >
      <SubmitButton variant="secondary" size="sm">
        {label[0].toUpperCase() + label.slice(1)}
      </SubmitButton>
    </ActionForm>
  );
}
