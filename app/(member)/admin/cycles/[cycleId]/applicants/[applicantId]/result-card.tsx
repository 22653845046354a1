import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { Refusable } from "@/components/ui/refusable";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { disclosureOf } from "@/lib/core/disclosure";
import { programName } from "@/lib/core/names";
import { ifSilent } from "@/lib/core/offers/terms";
import { isSubmitted } from "@/lib/market/rankings/list-status";
import type { Case, CaseResult } from "@/lib/office/desk/get-case";
import { AnswerDialog, PlaceDialog, ReleaseDialog } from "./case-dialogs";

const KNOWN = {
  nothing: "This is not published, so they do not know it yet.",
  whether: "So far they know only whether they are placed.",
  where: null,
};

export function ResultCard(props: {
  cycle: AdministeredCycle;
  applicant: Case;
  result: CaseResult;
}): ReactNode {
  const { cycle, applicant, result } = props;
  const { place, names, programId, hasProposal } = result;
  const person = { ...result, code: applicant.code, name: applicant.name };
  const { shows } = disclosureOf(cycle);
  // Someone without a list is in no line.
  const mayAnswer =
    cycle.hasOffers && (place.programCode !== null || isSubmitted(applicant.listStatus));
  const later = applicant.rounds.find(({ isLater }) => isLater);
  const say = sayIn(cycle);
  const latest = result.history.findLast((entry) => "step" in entry);
  const exception = latest && latest.kind !== "wave" && place.status !== "declined" && latest;
  const laterPlace =
    result.later?.program &&
    programName({ name: result.later.program, institution: result.later.institution ?? "" });
  const sentences = [
    laterPlace && "This place is from a later round. They hold none from this one.",
    place.tier !== null && say`${say.hasTiers ? "In their" : "Their"} tier ${place.tier}.`,
    exception && `An exception by the office, not the match: “${exception.reason}”`,
    applicant.withdrawnAt
      ? "They withdrew before the match."
      : !isSubmitted(applicant.listStatus) && "They had submitted no list at closing.",
    !laterPlace && KNOWN[shows],
  ];
  const title = programId ? (
    <Link href={`/admin/cycles/${cycle.id}/programs/${programId}`} className="hover:underline">
      {names.get(place.programCode ?? "")}
    </Link>
  ) : laterPlace ? (
    laterPlace
  ) : later ? (
    "No place in this round"
  ) : (
    "No place"
  );

  return (
    <Card
      title={title}
      description={
        <>
          {sentences.filter(Boolean).join(" ")}{" "}
          {place.answerBy && place.ifSilent && (
            <>
              To answer by <LocalTime value={place.answerBy} />. Without an answer, they{" "}
              {ifSilent(place.ifSilent, cycle)}.
            </>
          )}
          {later && (
            <Link href={`/admin/cycles/${later.cycleId}/applicants/${later.id}`} className="link">
              See them in {later.name}
            </Link>
          )}
        </>
      }
    >
      {hasProposal && <Notice>An exception for them waits for a second administrator.</Notice>}
      {shows === "where" && !laterPlace && (
        <div className="flex flex-wrap gap-2 empty:hidden">
          {mayAnswer && !applicant.withdrawnAt && <AnswerDialog cycle={cycle} person={person} />}
          {!hasProposal && place.programCode !== null && (
            <ReleaseDialog cycle={cycle} person={person} />
          )}
          {!hasProposal && (
            <Refusable reason={result.whyNotPlaceable} label="Place by hand">
              <PlaceDialog cycle={cycle} person={person} />
            </Refusable>
          )}
        </div>
      )}
    </Card>
  );
}
