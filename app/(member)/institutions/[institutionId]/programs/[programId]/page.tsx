import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RuleCard } from "@/app/(member)/_rules/rule-card";
import { Updates } from "@/app/(member)/_updates/updates";
import { load, type PageProps } from "@/app/_server/load";
import { AbandonedNotice } from "@/components/cycles/abandoned-notice";
import { CycleBadge } from "@/components/cycles/cycle-badge";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { HelpTopic } from "@/components/help/help-link";
import { STAFF_HELP } from "@/components/help/help-topics";
import { SeatsExplained } from "@/components/proofs/seats-explanation";
import { ButtonLink } from "@/components/ui/button";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { WorkHeader } from "@/components/ui/work-header";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { wordsOf } from "@/lib/core/cycles/kinds";
import { sayIn } from "@/lib/core/cycles/say";
import { getRule } from "@/lib/market/choice/get-rules";
import { countApplicants } from "@/lib/market/participants/count-applicants";
import { getProgram } from "@/lib/market/participants/get-program";
import { getList } from "@/lib/market/rankings/get-list";
import { explainSeats } from "@/lib/outcome/explanations/explain-seats";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { getSeatChanges } from "@/lib/outcome/results/get-seat-changes";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { FurtherRound } from "../../further-round";
import { DeskSection } from "./desk-section";
import { RosterSection } from "./roster-section";
import { SeatsFilled } from "./seats-filled";

/** More applicants get a page of their own, unless ranking them is what this page is for. */
const MOST_SENT_UNASKED = 1000;

export async function generateMetadata(
  props: PageProps<"institutionId" | "programId">,
): Promise<Metadata> {
  const { institutionId, programId } = await props.params;
  const { cycle } = await load(getProgram, { institutionId, programId });
  return { title: sayIn(cycle)("Program") };
}

export default async function ProgramPage(
  props: PageProps<"institutionId" | "programId">,
): Promise<ReactNode> {
  const { institutionId, programId } = await props.params;
  const { name, institutionName, capacity, withdrawnAt, cycle, seatRules } = await load(
    getProgram,
    {
      institutionId,
      programId,
    },
  );
  const [applied, rule, roster, explanation] = await Promise.all([
    load(countApplicants, { programId }),
    load(getRule, { cycleId: cycle.id, programId }),
    load(getRoster, { programId }),
    load(explainSeats, { programId }),
  ]);
  const isEditorFirst = rule.inWords.method === "hand" && cycle.state !== "published";
  const list =
    isEditorFirst || applied <= MOST_SENT_UNASKED
      ? await load(getList, { owner: { programId } })
      : null;
  const applicants = countOf(list?.candidates.length ?? applied, wordsOf(cycle).applicant.one);
  const since = roster && (await load(getSeatChanges, { programId }));
  const seats = capacity + (since?.added ?? 0);
  const say = sayIn(cycle, "program");
  const notes = [
    ...(list?.isShared
      ? [say`This is the one list of ${institutionName}, and counts for all its programs.`]
      : []),
    ...seatRules,
  ];
  const ruleCard =
    rule.inWords.method === "hand" ? null : (
      <RuleCard cycleId={cycle.id} programId={programId} view={rule} />
    );
  return (
    <Page isDense>
      {!isEditorFirst && <HelpTopic topic={STAFF_HELP} />}
      <WorkHeader
        back={{ href: `/institutions/${institutionId}`, label: institutionName }}
        title={name}
        badge={<CycleBadge state={cycle.state} importsOnly={cycle.importsOnly} />}
        actions={
          <>
            {rule.editable && (
              <ButtonLink
                variant="quiet"
                size="sm"
                href={`/institutions/${institutionId}/programs/${programId}/rule`}
              >
                Change rule
              </ButtonLink>
            )}
            {list?.isOpen && list.candidates.length > 0 && (
              <ButtonLink
                variant="quiet"
                size="sm"
                href={`/institutions/${institutionId}/programs/${programId}/import`}
              >
                <span>
                  Import<span className="max-sm:sr-only"> a ranking</span>
                </span>
              </ButtonLink>
            )}
            <ButtonLink
              variant="quiet"
              size="sm"
              href={`/institutions/${institutionId}/programs/${programId}/verify`}
            >
              Verify
            </ButtonLink>
          </>
        }
        detail={`${countOf(seats, "seat")}, ${applicants}`}
        description={<CycleStanding cycle={cycle} isBrief />}
      />
      {withdrawnAt && (
        <Notice tone="warning" title={say("This program is withdrawn")}>
          It takes nobody.
          {isBeforeClosing(cycle) && " Until the cycle closes, the match office can reinstate it."}
        </Notice>
      )}
      {notes.length > 0 && cycle.state !== "published" && <Notice>{notes.join(" ")}</Notice>}
      <AbandonedNotice abandoned={cycle.abandoned} />
      <Updates cycle={cycle} institutionId={institutionId} isFolded />
      <FurtherRound cycleId={cycle.id} name={institutionName} />
      {cycle.shows === "whether" && !withdrawnAt && (
        <SeatsFilled programId={programId} capacity={capacity} />
      )}
      {roster && since && !withdrawnAt && (
        <RosterSection
          roster={roster}
          programId={programId}
          capacity={seats}
          since={since}
          base={`/institutions/${institutionId}/programs/${programId}`}
          query={tableQuery(await props.searchParams)}
        />
      )}
      {since?.hasChanged && (
        <PageHeader
          level={2}
          title="The first result"
          description="As things stood when it was published. Your roster is as they stand now."
        />
      )}
      {explanation && <SeatsExplained explanation={explanation} say={say} />}
      {cycle.state === "published" && !ruleCard && <PageHeader level={2} title="Your list" />}
      {list ? (
        <DeskSection programId={programId} noun={wordsOf(cycle).applicant} rule={ruleCard} />
      ) : (
        <>
          <ButtonLink
            variant="secondary"
            className="w-fit"
            href={`/institutions/${institutionId}/programs/${programId}/applicants`}
          >
            See all {applicants}
          </ButtonLink>
          {ruleCard}
        </>
      )}
    </Page>
  );
}
