import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { Card } from "@/components/ui/card";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import type { HistoryEntry } from "@/lib/clearing/steps/read-history";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { getCase, type Case } from "@/lib/office/desk/get-case";
import { CorrectionDialog } from "../../../_corrections/correction-dialog";
import { StatusBadge } from "../../status-badge";
import { AnswerDialog, PlaceDialog, ReleaseDialog } from "./case-dialogs";

export const metadata: Metadata = { title: "Place and history" };

const ANSWERED = { accept: "Accepted", wait: "Chose to wait, keeping", decline: "Declined" };
const WITHOUT_PLACE = {
  accept: "Accepted",
  wait: "Chose to wait",
  decline: "Left the waiting lists",
};

function inWords(entry: HistoryEntry, names: Case["names"]): [what: string, how?: string] {
  const place = names.get(entry.programCode ?? "");
  if (entry.kind === "result")
    return [place ? `Placed at ${place} by the match` : "Not placed by the match"];
  if (entry.kind === "answer") {
    const by = {
      applicant: "Their own answer",
      office: `Entered by ${entry.enteredBy}`,
      silence: "By silence at the deadline",
    };
    const what = place ? `${ANSWERED[entry.answer]} ${place}` : WITHOUT_PLACE[entry.answer];
    return [what, `${by[entry.source]}. Receipt ${entry.receipt.slice(0, 12)}…`];
  }
  if (entry.kind === "wave") return [`Offered ${place} in wave ${entry.wave}`];
  const what =
    entry.kind === "release"
      ? `released from ${names.get(entry.fromCode ?? "")}`
      : `placed at ${place} by hand`;
  const confirmed = entry.confirmedBy ? `, confirmed by ${entry.confirmedBy}` : "";
  return [`Exception: ${what}`, `“${entry.reason}” By ${entry.madeBy}${confirmed}.`];
}

export default async function CasePage(
  props: PageProps<"cycleId" | "applicantId">,
): Promise<ReactNode> {
  const { cycleId, applicantId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const person = await load(getCase, { cycleId, applicantId });
  const { code, name, email, place, names, hasProposal } = person;
  const mayAnswer = cycle.hasOffers && (place.programCode !== null || place.isInLine);
  return (
    <div className="flex max-w-3xl flex-col gap-6">
      <PageHeader
        level={2}
        title={name}
        badge={<StatusBadge status={place.status} />}
        description={[`Id ${code}`, email].filter(Boolean).join(" · ")}
        actions={
          <CorrectionDialog
            kind="applicant"
            id={applicantId}
            name={name}
            email={email}
            standsAlone
          />
        }
      />
      <Card
        title={names.get(place.programCode ?? "") ?? "No place"}
        description={
          place.answerBy && (
            <>
              To answer by <LocalTime value={place.answerBy} />. Silence counts as “{place.ifSilent}
              ”.
            </>
          )
        }
      >
        {hasProposal && (
          <Notice>An exception for them waits on the desk for a second administrator.</Notice>
        )}
        <div className="flex flex-wrap gap-2">
          {mayAnswer && <AnswerDialog cycle={cycle} person={person} />}
          {!hasProposal && <PlaceDialog cycle={cycle} person={person} />}
          {!hasProposal && place.programCode !== null && (
            <ReleaseDialog cycle={cycle} person={person} />
          )}
        </div>
      </Card>
      <Card title="History">
        <ol className="divide-y border-t text-sm">
          {person.history.map((entry, index) => {
            const [what, how] = inWords(entry, names);
            return (
              <li key={index} className="grid gap-x-6 py-3 last:pb-0 sm:grid-cols-[11rem_1fr]">
                <span className="text-muted">
                  <LocalTime value={entry.at} format="short" />
                </span>
                <div className="min-w-0">
                  <p className="font-medium">{what}</p>
                  {how && <p className="text-muted">{how}</p>}
                </div>
              </li>
            );
          })}
        </ol>
      </Card>
    </div>
  );
}
