import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { Card } from "@/components/ui/card";
import { LocalTime } from "@/components/ui/local-time";
import { PrintButton } from "@/components/ui/print-button";
import { sayIn } from "@/lib/core/cycles/say";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getOwnPlacement, type OwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { whereabouts } from "../placement-card";

export const metadata: Metadata = { title: "Result letter" };

function withoutPlace(placement: Extract<OwnPlacement, { status: "unplaced" }>): string {
  const { placedIn, exception, offer } = placement;
  if (placedIn) return `You have a place from a later round. Its letter is in ${placedIn.name}.`;
  if (offer?.status === "declined")
    return "This confirms that you have left this cycle, and hold no place in it.";
  const next = "Please contact us about what is open to you next.";
  if (exception)
    return `As an exception, we have released you from your place, and you now hold none in this cycle. ${next}`;
  return offer?.isInLine
    ? "We are sorry to tell you that you have no place so far. Seats can still come free as others answer."
    : `We are sorry to tell you that you were not placed in this cycle. ${next}`;
}

/** It leaves out the tier, any waiting list and any reason, since the applicant may hand this letter to the program. */
export default async function LetterPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const { name, code, cycle } = await load(getOwnApplicant, { cycleId });
  const placement = await load(getOwnPlacement, { cycleId });
  if (placement.status !== "placed" && placement.status !== "unplaced") notFound();
  const say = sayIn(cycle);
  const { offer, exception } = placement;
  const date = placement.movedAt ?? cycle.publishedAt;
  return (
    <div className="mx-auto flex w-full max-w-3xl flex-col gap-4">
      <PrintButton />
      <Card className="gap-6 font-serif text-lg sm:p-14 print:border-0">
        <header className="border-b pb-6">
          <h2 className="heading text-3xl">{cycle.name}</h2>
          <p className="text-muted font-sans text-sm">
            {say("Result for applicant")} {code}
            {date && (
              <>
                {" · "}
                <LocalTime value={date} format="date" />
              </>
            )}
          </p>
        </header>
        <p>Dear {name},</p>
        {placement.status === "placed" ? (
          <>
            <p>
              We are pleased to tell you that you{" "}
              {offer?.status === "offered" ? "are offered a place" : "have been placed"} at:
            </p>
            <p className="border-accent border-l-4 pl-5">
              <strong className="heading block text-2xl">{placement.program}</strong>
              {whereabouts(placement)}
            </p>
            {exception && <p>We made this placement by hand, as an exception to the match.</p>}
            {offer?.answerBy && (
              <p>
                Please give your answer by <LocalTime value={offer.answerBy} />.
              </p>
            )}
            {offer?.status === "waiting" && <p>The place is held for you, and is not final yet.</p>}
            {offer?.answer === "accept" && <p>You have accepted this place.</p>}
            <p>Congratulations, and every good wish for the years ahead.</p>
          </>
        ) : (
          <p>{withoutPlace(placement)} </p>
        )}
        <p>The match office</p>
      </Card>
    </div>
  );
}
