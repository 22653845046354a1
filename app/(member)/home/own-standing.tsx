import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { LocalTime } from "@/components/ui/local-time";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";

/** What a published cycle still has in store for an applicant. It names no place. */
export async function OwnStanding({ cycleId }: { cycleId: string }): Promise<ReactNode> {
  const placement = await load(getOwnPlacement, { cycleId });
  if (placement.status !== "placed" && placement.status !== "unplaced") return null;
  if (placement.status === "unplaced" && placement.placedIn)
    return "You have a place from a later round.";
  const { offer, movedAt } = placement;
  if (offer?.answerBy) {
    return (
      <strong className="text-ink block font-medium">
        You have an offer. Answer by <LocalTime value={offer.answerBy} />.
      </strong>
    );
  }
  if (offer?.answer === "accept") return "You have accepted your place.";
  if (offer?.status === "declined") return "You have left this cycle.";
  return (
    movedAt && (
      <>
        Yours changed on <LocalTime value={movedAt} format="date" />.
      </>
    )
  );
}
