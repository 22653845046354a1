import type { Metadata } from "next";
import { notFound, redirect } from "next/navigation";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { sayIn } from "@/lib/core/cycles/say";
import { programName } from "@/lib/core/names";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getOwnHistory } from "@/lib/outcome/results/get-own-history";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { getWaitingLists, mayOffer } from "@/lib/outcome/results/get-waiting-lists";
import { PlacementCard } from "../placement-card";
import { AnswerCard } from "./answer-card";
import { HistoryCard } from "./history-card";
import { WaitingCard } from "./waiting-card";

export const metadata: Metadata = { title: "Offer and waiting lists" };

export default async function OfferPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const applicant = await load(getOwnApplicant, { cycleId });
  const placement = await load(getOwnPlacement, { cycleId });
  if (applicant.cycle.abandoned) redirect(`/cycles/${cycleId}`);
  if (!("offer" in placement && placement.offer)) notFound();
  const { offer } = placement;
  const program =
    placement.status === "placed" ? programName({ ...placement, name: placement.program }) : null;
  const isElsewhere = placement.status === "unplaced" && placement.placedIn;
  const lists = offer.isInLine && !isElsewhere ? await load(getWaitingLists, { cycleId }) : [];
  const history = <HistoryCard history={await load(getOwnHistory, { cycleId })} />;
  return (
    <>
      <PlacementCard applicant={applicant} placement={placement} isCompact />
      {program === null && lists.length === 0 ? (
        history
      ) : (
        <div className="grid items-start gap-4 sm:gap-6 lg:grid-cols-[3fr_2fr]">
          <div className="flex min-w-0 flex-col gap-4 sm:gap-6">
            <AnswerCard
              cycleId={cycleId}
              offer={offer}
              program={program}
              waits={lists.some(mayOffer)}
            />
            <WaitingCard lists={lists} say={sayIn(applicant.cycle)} />
          </div>
          {history}
        </div>
      )}
    </>
  );
}
