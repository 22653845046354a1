import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ListEditor } from "@/app/(member)/_lists/list-editor";
import { load, type PageProps } from "@/app/_server/load";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { wordsOf } from "@/lib/core/cycles/kinds";
import { sayIn } from "@/lib/core/cycles/say";
import { getCrowding } from "@/lib/market/figures/published-figures";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getOwnProgress } from "@/lib/market/participants/get-own-progress";
import { getList } from "@/lib/market/rankings/get-list";
import { CoupleNotice } from "../couple-notice";
import { loadCoupleRequest } from "../load-couple-request";

export const metadata: Metadata = { title: "Your list" };

const APPLIES = {
  all: "Submitting applies to these programs, and withdraws from any that you have taken off.",
  some: "Where a program does not choose by hand, submitting applies to it, or withdraws if you have taken it off.",
};

export default async function RankingPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const applicant = await load(getOwnApplicant, { cycleId });
  const { ranksToApply, hasOwnList } = await load(getOwnProgress, { cycleId });
  const list = await load(getList, { owner: { applicantId: applicant.id } });
  const say = sayIn(applicant.cycle);
  const isEarly = applicant.cycle.state === "draft" && !hasOwnList;
  if (isEarly || list.candidates.length === 0) {
    const [title, text] = applicant.cycle.importsOnly
      ? ["No list", "The match office enters the lists, and has none for you."]
      : isEarly
        ? ["Ranking has not opened yet", "You can look through the programs until it does."]
        : ["Nothing to rank", "The programs that you apply to appear here."];
    return (
      <EmptyState
        title={title}
        description={say(text)}
        action={
          <ButtonLink href={`/cycles/${cycleId}/programs`}>{say("Browse programs")}</ButtonLink>
        }
      />
    );
  }
  return (
    <>
      <CoupleNotice
        applicant={applicant}
        request={await loadCoupleRequest(applicant.cycle)}
        hasOwnList={hasOwnList}
        isSlim
      />
      <ListEditor
        {...list}
        noun={wordsOf(applicant.cycle).program}
        crowding={list.isOpen ? await load(getCrowding, { cycleId }) : null}
        submitNote={ranksToApply === "none" ? undefined : say(APPLIES[ranksToApply])}
      />
    </>
  );
}
