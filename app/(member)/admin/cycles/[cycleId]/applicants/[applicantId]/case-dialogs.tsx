import type { ReactNode } from "react";
import { WillMail, WillMailOfException } from "@/app/(member)/_mail/will-mail";
import { load } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { RadioCards } from "@/components/ui/radio-cards";
import { TextArea } from "@/components/ui/text-area";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { isolate, programName } from "@/lib/core/names";
import { answersOpenTo } from "@/lib/core/offers/answer-faults";
import type { Case, CaseResult } from "@/lib/office/desk/get-case";
import { listSeats } from "@/lib/office/desk/list-seats";
import { getNextRound } from "@/lib/office/rounds/get-next-round";
import { enterAnswerAction, placeByHandAction, releaseAction } from "../../offers/actions";
import { TraitField } from "../../offers/trait-field";
import { SeatChoice } from "./seat-choice";

interface CaseProps {
  cycle: AdministeredCycle;
  person: Pick<Case, "code" | "name"> & CaseResult;
}

const REASON = (
  <TextArea
    name="reason"
    label="Reason"
    hint="They will read this."
    required
    rows={3}
    maxLength={500}
  />
);

function valuesOf(
  { cycle, person: { code, place } }: CaseProps,
  held: "programCode" | "fromCode",
): Record<string, string> {
  return { cycleId: cycle.id, applicantCode: code, [held]: place.programCode ?? "" };
}

const ANSWERS = {
  accept: { label: "Accept", description: "Take it, and leave the waiting lists." },
  wait: { label: "Wait", description: "Keep it, and stay in line for better." },
  decline: { label: "Decline", description: "Leave altogether. This cannot be taken back." },
};

/** Nothing, where no answer would stand. */
export function AnswerDialog(props: CaseProps): ReactNode {
  const { code, name, names, place } = props.person;
  const answers = answersOpenTo(place, props.cycle);
  if (answers.length === 0) return null;
  const held = names.get(place.programCode ?? "");
  const values = valuesOf(props, "programCode");
  const mail = <WillMail of="answer" applicantCode={code} />;
  if (!held) {
    return (
      <ActionDialog
        trigger="Take off the waiting lists"
        danger
        title={`Take ${isolate(name)} off the waiting lists?`}
        description="For someone who no longer wants a place. Their history shows that you declined for them. This cannot be taken back."
        submitLabel="Take them off"
        action={enterAnswerAction}
        values={{ ...values, answer: "decline" }}
      >
        {mail}
      </ActionDialog>
    );
  }
  return (
    <ActionDialog
      trigger={place.answer ? "Change their answer" : "Enter an answer"}
      title={`Enter ${isolate(name)}’s answer`}
      description={`For ${held}. Their history shows that you entered it.`}
      submitLabel="Record the answer"
      action={enterAnswerAction}
      values={values}
    >
      <RadioCards
        name="answer"
        label="Answer"
        required
        options={answers.map((value) => ({ value, ...ANSWERS[value] }))}
      />
      {mail}
    </ActionDialog>
  );
}

export async function PlaceDialog(props: CaseProps): Promise<ReactNode> {
  const { cycle, person } = props;
  const { programs } = await load(listSeats, { cycleId: cycle.id });
  const others = programs.filter(
    ({ code, closed }) => !closed && code !== person.place.programCode,
  );
  const whyNoneFree = (await load(getNextRound, { cycleId: cycle.id }))
    ? "The free seats have gone to the next round."
    : !others.some(({ free }) => free > 0) && "There is none.";
  const options = others.map((program) => ({
    value: program.code,
    label: `${programName(program)}${whyNoneFree ? "" : ` (${program.free} free)`}`,
    // Where only a shared limit is reached, leaving their own seat may make room.
    isFull: program.free === 0 && (!person.place.programCode || program.filled >= program.seats),
  }));
  return (
    <ActionDialog
      trigger="Place by hand"
      title={`Place ${isolate(person.name)} by hand`}
      description={`They leave any place that they hold${cycle.hasOffers ? ", and no wave moves them again" : ""}. It is shown as an exception.`}
      submitLabel={cycle.secondApproval ? "Propose the exception" : "Place them"}
      action={placeByHandAction}
      values={valuesOf(props, "fromCode")}
    >
      <SeatChoice programs={options} whyNoneFree={whyNoneFree} />
      {!whyNoneFree && (
        <TraitField label="Kind of free seat" traits={others.flatMap(({ traits }) => traits)} />
      )}
      {REASON}
      <WillMailOfException
        applicantCode={person.code}
        lead={cycle.secondApproval ? "Once it is confirmed" : undefined}
      />
    </ActionDialog>
  );
}

export function ReleaseDialog(props: CaseProps): ReactNode {
  const { cycle, person } = props;
  return (
    <ActionDialog
      trigger="Release from this place"
      danger
      title={`Release ${isolate(person.name)} from their place?`}
      description={`They lose their seat at ${person.names.get(person.place.programCode ?? "")}. It is shown as an exception.${person.place.isInLine ? " They stay in line for better places, and no wave gives this one back." : ""}`}
      submitLabel={cycle.secondApproval ? "Propose the exception" : "Release them"}
      action={releaseAction}
      values={valuesOf(props, "fromCode")}
    >
      {REASON}
      <WillMail
        of="exception"
        applicantCode={person.code}
        lead={cycle.secondApproval ? "Once it is confirmed" : undefined}
      />
    </ActionDialog>
  );
}
