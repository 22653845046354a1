import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { Warnings } from "@/components/imports/reading-report";
import { MailNote, MailSummary } from "@/components/mail/mail-summary";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { DataTable } from "@/components/ui/data-table";
import { countOf, formatNumber } from "@/components/ui/format";
import { SubmitButton } from "@/components/ui/submit-button";
import { type Changes, changesAnything, type Tally } from "@/lib/market/imports/import-state";
import { ShortfallNotice } from "../_stages/shortfall-notice";
import { applyImportAction, discardImportAction } from "./actions";

export function describeTotals({ totals }: Changes): string {
  const { applicants, programs, seats, usableSeats } = totals;
  const usable =
    usableSeats === undefined ? "" : ` (${formatNumber(usableSeats)} within shared limits)`;
  return `${countOf(applicants, "applicant")}, ${countOf(programs, "program")} and ${countOf(seats, "seat")}${usable}`;
}

function Subject({ subject, name }: Pick<Tally, "subject" | "name">): ReactNode {
  return (
    <>
      <Say>{subject}</Say>
      {name && ` “${name}”`}
    </>
  );
}

const COLUMNS = [
  { header: "What", cell: (tally: Tally) => <Subject {...tally} /> },
  ...(["added", "changed", "unchanged"] as const).map((field, at) => ({
    header: ["New", "Changed", "The same"][at],
    align: "right" as const,
    cell: (tally: Tally) => formatNumber(tally[field]),
  })),
];

export function ChangeSummary({
  cycleId,
  changes,
}: {
  cycleId: string;
  changes: Changes;
}): ReactNode {
  if (!changesAnything(changes)) {
    return (
      <Card
        title="Nothing would change"
        description="The cycle already holds everything in these files."
      >
        <Warnings warnings={changes.cautions} />
        <ActionForm action={discardImportAction} values={{ cycleId }}>
          <SubmitButton>Done</SubmitButton>
        </ActionForm>
      </Card>
    );
  }
  return (
    <Card
      title="What will change"
      description={
        <Say>{`Afterwards the cycle will have ${describeTotals(changes)}. Imported rankings count as submitted. Nobody is removed.`}</Say>
      }
    >
      <DataTable
        caption="Changes"
        columns={COLUMNS}
        rows={changes.tallies}
        rowKey={({ subject, name }) => subject + name}
      />
      {!!changes.rules?.length && (
        <div className="text-sm">
          <h3 className="font-medium">Rules that will be stored</h3>
          <ul className="text-muted list-disc pl-5 wrap-anywhere">
            {changes.rules.map((rule) => (
              <li key={rule}>{rule}</li>
            ))}
          </ul>
        </div>
      )}
      {changes.tallies
        .filter(({ changed }) => changed > 0)
        .map(({ subject, name, changed, examples }) => (
          <div key={subject + name} className="text-sm">
            <h3 className="font-medium">
              <Subject subject={subject} name={name} />
            </h3>
            <ul className="text-muted list-disc pl-5 wrap-anywhere">
              {examples.map((example, at) => (
                <li key={at}>{example}</li>
              ))}
              {changed > examples.length && (
                <li>and {formatNumber(changed - examples.length)} more</li>
              )}
            </ul>
          </div>
        ))}
      <ShortfallNotice
        cycleId={cycleId}
        counts={changes.totals}
        applicants={changes.totals.applicants}
      />
      <Warnings warnings={changes.cautions} />
      {changes.mail ? (
        <MailSummary count={changes.mail} lead={changes.mail.isAtMost ? "At most" : undefined} />
      ) : (
        <MailNote title="This sends no mail." />
      )}
      <ActionForm action={applyImportAction} values={{ cycleId, digest: changes.digest }}>
        <SubmitButton size="lg">Import</SubmitButton>
      </ActionForm>
    </Card>
  );
}
