import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { LocalTime } from "@/components/ui/local-time";
import { SubmitButton } from "@/components/ui/submit-button";
import { TimeLeft } from "@/components/ui/time-left";
import type { AnswerName } from "@/generated/prisma/enums";
import type { OwnOffer } from "@/lib/outcome/results/get-own-placement";
import { answerOfferAction } from "./actions";

interface AnswerCardProps {
  cycleId: string;
  offer: OwnOffer;
  /** The place that they hold, with its institution. */
  program: string | null;
  /** Whether they are in a line from which an offer can still come. */
  waits: boolean;
}

function silenceInWords(answer: AnswerName, waits: boolean): string {
  if (answer === "decline")
    return `you lose this place${waits ? " and leave the waiting lists" : ""}`;
  if (answer === "accept")
    return `this place is accepted for you${waits ? ", and you leave the waiting lists" : ""}`;
  return `you keep this place${waits ? " and stay on the waiting lists" : ""}`;
}

function standingOf({ offer, program, waits }: AnswerCardProps): [string, ReactNode] {
  if (offer.answerBy && offer.ifSilent) {
    return [
      "Give your answer",
      <>
        <strong className="text-ink block font-medium">
          Answer by <LocalTime value={offer.answerBy} />. <TimeLeft until={offer.answerBy} />
        </strong>
        If you do not, {silenceInWords(offer.ifSilent, waits)}.
      </>,
    ];
  }
  if (offer.status === "released") {
    return [
      "Ask the match office what is open to you",
      "You stay only on the waiting lists below, which are those above the place that you held.",
    ];
  }
  if (program === null)
    return [
      "There is nothing to do for now",
      "If a seat comes free for you, the offer appears here.",
    ];
  if (offer.answer === "accept")
    return ["You have accepted", "The place is yours. There is nothing more to do."];
  if (waits) {
    return [
      "You keep this place while you wait",
      "You cannot lose it by waiting. If a better place comes free for you, it replaces this one.",
    ];
  }
  return offer.status === "placed"
    ? ["This place is final", "The waiting lists have closed. There is nothing more to do."]
    : ["This place is yours", "Accept it to confirm that you are coming."];
}

function Choice({ about, children }: { about: string; children: ReactNode }): ReactNode {
  return (
    <li className="grid items-center gap-x-4 gap-y-2 py-4 last:pb-0 sm:grid-cols-[12rem_1fr]">
      {children}
      <p className="text-muted text-sm">{about}</p>
    </li>
  );
}

export function AnswerCard(props: AnswerCardProps): ReactNode {
  const { cycleId, offer, program, waits } = props;
  if (program === null && !waits) return null;
  const [title, description] = standingOf(props);
  const giving = (answer: AnswerName): Parameters<typeof ActionForm>[0]["values"] => ({
    cycleId,
    answer,
    programCode: offer.programCode ?? "",
  });
  const lists = waits ? " You leave the waiting lists for good." : "";
  return (
    <Card title={title} description={description}>
      <ul className="divide-y border-t">
        {program !== null && offer.answer !== "accept" && offer.status !== "placed" && (
          <Choice about={`Makes the place yours.${lists}`}>
            <ActionDialog
              trigger="Accept this place"
              variant="primary"
              title={`Accept ${program}?`}
              description={`The place is then yours, unless you decline it later.${lists}`}
              submitLabel="Yes, accept"
              action={answerOfferAction}
              values={giving("accept")}
            />
          </Choice>
        )}
        {offer.status === "offered" && waits && (
          <Choice about="You cannot lose it. If a better place comes free for you, that replaces this one.">
            <ActionForm action={answerOfferAction} values={giving("wait")} toastOnSuccess>
              <SubmitButton variant="secondary" className="w-full">
                Keep it and wait
              </SubmitButton>
            </ActionForm>
          </Choice>
        )}
        <Choice
          about={
            program === null
              ? "Only if you no longer want any of the places that you are waiting for."
              : "Only if you will not take it. Your seat can then go to someone else."
          }
        >
          <ActionDialog
            trigger={program === null ? "Leave the lists" : "Decline this place"}
            danger
            title={program === null ? "Leave the waiting lists?" : `Decline ${program}?`}
            description={`You will have no place in this cycle, and get no further offer.${lists} You cannot take this back.`}
            submitLabel={program === null ? "Yes, leave" : "Yes, decline"}
            action={answerOfferAction}
            values={giving("decline")}
          />
        </Choice>
      </ul>
    </Card>
  );
}
