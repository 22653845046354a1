import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import type { Say } from "@/lib/core/cycles/say";
import { getOwnHistory } from "@/lib/outcome/results/get-own-history";
import type { OwnOffer } from "@/lib/outcome/results/get-own-placement";
import { getWaitingLists } from "@/lib/outcome/results/get-waiting-lists";
import { AnswerCard } from "./answer-card";
import { HistoryCard } from "./history-card";
import { WaitingCard } from "./waiting-card";

/** Only a cycle with offers pays for these queries. */
export async function OfferSection(props: {
  cycleId: string;
  offer: OwnOffer;
  program: string | null;
  say: Say;
}): Promise<ReactNode> {
  const { cycleId, offer, program, say } = props;
  const lists = offer.isInLine ? await load(getWaitingLists, { cycleId }) : [];
  const history = await load(getOwnHistory, { cycleId });
  if (program === null && lists.length === 0) return <HistoryCard history={history} />;
  return (
    <div className="grid items-start gap-4 sm:gap-6 lg:grid-cols-[3fr_2fr]">
      <div className="flex min-w-0 flex-col gap-4 sm:gap-6">
        <AnswerCard cycleId={cycleId} offer={offer} program={program} waits={lists.length > 0} />
        <WaitingCard lists={lists} say={say} />
      </div>
      <HistoryCard history={history} />
    </div>
  );
}
