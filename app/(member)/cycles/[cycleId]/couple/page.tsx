import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { IneligibleNotice } from "@/components/fields/ineligible-notice";
import { ActionDialog } from "@/components/ui/action-dialog";
import { BlockedButton } from "@/components/ui/blocked-button";
import { Card } from "@/components/ui/card";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { EmptyState } from "@/components/ui/empty-state";
import { formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { sayIn } from "@/lib/core/cycles/say";
import { getOwnCouple } from "@/lib/market/couples/get-own-couple";
import {
  MAX_PAIRS,
  MAX_PROGRAMS_PAIRED,
  pairRankingOf,
  programsIn,
} from "@/lib/market/couples/pairs";
import { getCrowding } from "@/lib/market/figures/published-figures";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getOwnProgress } from "@/lib/market/participants/get-own-progress";
import { getList } from "@/lib/market/rankings/get-list";
import { rankingOf } from "@/lib/market/rankings/list-state";
import { draftPairsAction, unlinkAction } from "./actions";
import { JointEditor } from "./joint-editor";
import { LinkPartner } from "./link-partner";

export const metadata: Metadata = { title: "Couple" };

export default async function CouplePage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const own = await load(getOwnCouple, { cycleId });
  const { cycle, id } = await load(getOwnApplicant, { cycleId });
  const { hasOwnList } = await load(getOwnProgress, { cycleId });
  const say = sayIn(cycle);
  const { joint, isOpen } = own;
  if (!joint) {
    if (isOpen) return <LinkPartner cycleId={cycleId} own={own} say={say} />;
    return (
      <EmptyState
        title="You are not linked with anyone"
        description={say("Two applicants can link while the cycle is open.")}
      />
    );
  }
  if (joint.separation !== null) {
    return (
      <Notice tone="warning" title="You are each matched on your own list">
        The match found no stable result with your joint list. The match office gave this reason: “
        {joint.separation}”
      </Notice>
    );
  }
  const { candidates } = await load(getList, { owner: { applicantId: id } });
  const paired = programsIn(pairRankingOf(rankingOf(joint.list.tiers)), joint.side);
  const { coupleId, names, partner, choices } = joint;
  // The pairs come first, once there are any.
  const isEmpty = joint.list.tiers.length === 0;
  const about = (
    <Card
      title={`Your joint list with ${partner}`}
      description={say`In each pair, the first program is for ${names[0]} and the second for ${names[1]}. Once you have both submitted, you get one of these pairs or are both unplaced.`}
      className="print:hidden"
      actions={
        isOpen && (
          <>
            {joint.withoutList ? (
              <BlockedButton reason={say`${joint.withoutList} has not ranked any program yet.`}>
                Draft from our lists
              </BlockedButton>
            ) : (
              <ActionDialog
                trigger="Draft from our lists"
                variant={isEmpty ? "primary" : "secondary"}
                title="Draft pairs from your own lists?"
                description={`This replaces your joint draft, and submits nothing. Pairs go in order of your two ${say.hasTiers ? "tiers" : "ranks"} added together, the more even first, up to ${formatNumber(MAX_PAIRS)} pairs. Distance plays no part, so take off those that are too far apart.`}
                submitLabel="Draft pairs"
                action={draftPairsAction}
                values={{ cycleId, coupleId, revision: String(joint.list.revision) }}
              >
                <CheckboxField
                  name="withUnplaced"
                  label="End with pairs that place only one of us"
                  hint="Without them, neither is placed unless both are."
                  defaultChecked
                />
              </ActionDialog>
            )}
            <ActionDialog
              trigger="Unlink"
              danger
              title={`Unlink from ${partner}?`}
              description={`Your joint list is deleted and your partner is told. You are each matched on your own submitted list.${hasOwnList ? "" : " Yours is not submitted, so until it is you cannot be placed."}`}
              submitLabel="Unlink"
              action={unlinkAction}
              values={{ cycleId }}
            />
          </>
        )
      }
    >
      {choices.some((side) => side.length > MAX_PROGRAMS_PAIRED) && (
        <Notice>
          Pairs are offered for {MAX_PROGRAMS_PAIRED}{" "}
          {say("programs of each of you, those on your own lists first.")}
        </Notice>
      )}
    </Card>
  );
  return (
    <>
      {isEmpty && about}
      {isOpen && (
        <IneligibleNotice candidates={candidates.filter((each) => paired.includes(each.id))} />
      )}
      <JointEditor
        cycle={cycle}
        crowding={isOpen ? await load(getCrowding, { cycleId }) : null}
        joint={joint}
        isOpen={isOpen}
      />
      {!isEmpty && about}
    </>
  );
}
