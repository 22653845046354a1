import Link from "next/link";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { presentInWords } from "@/components/cases/present-reason";
import { seatKindsInWords, standingInWords } from "@/components/cases/standing-in-words";
import { verdictOf } from "@/components/cases/true-reason";
import { ReceiptFold } from "@/components/proofs/receipt-fold";
import { TierList } from "@/components/proofs/tier-list";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { Notice } from "@/components/ui/notice";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import type { Case } from "@/lib/office/desk/get-case";
import { getApplicantVisit } from "@/lib/office/desk/visit-applicant";
import type { ProgramReason } from "@/lib/outcome/explanations/explain-case";
import { ON_THE_RECORD, VisitForm, VisitLine } from "../../_cases/visit";

function Reason(props: { cycle: AdministeredCycle; program: ProgramReason }): ReactNode {
  const { cycle, program } = props;
  const say = sayIn(cycle);
  const [answer, detail] = verdictOf(program, say);
  const standing = standingInWords(program);
  const kinds = seatKindsInWords(program);
  const isMinor = program.relation === "equal" || program.relation === "lower";
  return (
    <li className="grid gap-x-4 gap-y-0.5 py-3 last:pb-0 sm:grid-cols-[6.5rem_1fr]">
      <p className="text-muted">{say`Tier ${program.tier}`}</p>
      <div className="min-w-0 space-y-1">
        <Link href={`/admin/cycles/${cycle.id}/programs/${program.id}`} className="link">
          {program.name}
        </Link>
        <p className={cn(isMinor && "text-muted")}>
          <span
            className={cn(
              !isMinor && "font-semibold",
              program.relation === "placed" && "text-success",
            )}
          >
            {answer}.
          </span>{" "}
          {detail}
        </p>
        {standing && <p className="text-muted">{standing}</p>}
        {kinds.length > 0 && (
          <ul className="text-muted list-disc space-y-0.5 pl-5">
            {kinds.map((kind) => (
              <li key={kind}>{kind}</li>
            ))}
          </ul>
        )}
        {program.now && (
          <p className="bg-sunken rounded-lg px-3 py-2">
            <span className="font-semibold">Now:</span> {presentInWords(program.now)}
          </p>
        )}
      </div>
    </li>
  );
}

/** Their list and, once the match has run, the reason at each program on it. */
export async function ListCard(props: {
  cycle: AdministeredCycle;
  applicant: Case;
}): Promise<ReactNode> {
  const { cycle, applicant } = props;
  const say = sayIn(cycle);
  const visit = await load(getApplicantVisit, { cycleId: cycle.id, applicantId: applicant.id });
  const explains = applicant.result !== null && !applicant.withdrawnAt;
  const title = explains ? "Why this result" : "Their list";
  if (!visit) {
    const shows = explains
      ? say("See their list, and where they stood at each program on it.")
      : "See the version that they submitted.";
    return (
      <Card id="list" title={title} description={`${shows} ${ON_THE_RECORD}`}>
        <VisitForm
          ownerId={applicant.id}
          label={explains ? "Show the reasons" : "Show the list"}
          hint={
            explains
              ? say(
                  "They can read this with your name. So can the staff of each program on their list, so name nobody.",
                )
              : "They can read this, with your name."
          }
        />
      </Card>
    );
  }

  const { list, explanation } = visit;
  const hasReasons = explanation !== null && explanation.programs.length > 0;
  return (
    <Card id="list" title={title} description={<VisitLine visit={visit} />}>
      {hasReasons && (
        <>
          <ol className="divide-y border-t text-sm">
            {explanation.programs.map((program) => (
              <Reason key={program.code} cycle={cycle} program={program} />
            ))}
          </ol>
          {!cycle.openCutoffs && !explanation.optimises && (
            <Notice>
              {say(
                "Applicants are not shown where they stood with a program, so keep that within the office.",
              )}
            </Notice>
          )}
        </>
      )}
      {list.members && (
        <p className="text-sm">
          This is the joint list of {list.members.join(" and ")}, in that order. It counts in place
          of their own lists.
          {explanation?.pair?.tier && say` They got a pair from tier ${explanation.pair.tier}.`}
        </p>
      )}
      {(list.members || !hasReasons) && <TierList tiers={list.tiers} side={list.side} />}
      <ReceiptFold receipt={list.receipt} />
    </Card>
  );
}
