import type { ReactNode } from "react";
import { WillMail, WillMailOfException } from "@/app/(member)/_mail/will-mail";
import { load } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { RadioCards } from "@/components/ui/radio-cards";
import { SelectField } from "@/components/ui/select-field";
import { TextArea } from "@/components/ui/text-area";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import type { Case, CaseResult } from "@/lib/office/desk/get-case";
import { listSeats } from "@/lib/office/desk/list-seats";
import { enterAnswerAction, placeByHandAction, releaseAction } from "../../offers/actions";
import { TraitField } from "../../offers/trait-field";

interface CaseProps {
  cycle: AdministeredCycle;
  person: Pick<Case, "code" | "name"> & CaseResult;
}

const LONGEST_MENU = 500;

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

export function AnswerDialog(props: CaseProps): ReactNode {
  const { name, names, place } = props.person;
  const held = names.get(place.programCode ?? "");
  const options = [
    held &&
      place.answer !== "accept" && {
        value: "accept",
        label: "Accept",
        description: "Take it, and leave the waiting lists.",
      },
    held &&
      place.isInLine && {
        value: "wait",
        label: "Wait",
        description: "Keep it, and stay in line for better.",
      },
    {
      value: "decline",
      label: "Decline",
      description: "Leave altogether. This cannot be taken back.",
    },
  ];
  return (
    <ActionDialog
      trigger="Enter an answer"
      title={`Enter ${name}’s answer`}
      description={`${held ? `For ${held}. ` : ""}Their history shows that you entered it.`}
      submitLabel="Record the answer"
      action={enterAnswerAction}
      values={valuesOf(props, "programCode")}
    >
      <RadioCards
        name="answer"
        label="Answer"
        required
        options={options.flatMap((option) => option || [])}
      />
      <WillMail of="answer" applicantCode={props.person.code} />
    </ActionDialog>
  );
}

export async function PlaceDialog(props: CaseProps): Promise<ReactNode> {
  const { cycle, person } = props;
  const say = sayIn(cycle);
  const { programs } = await load(listSeats, { cycleId: cycle.id });
  const options = programs
    .filter(({ code }) => code !== person.place.programCode)
    .map(({ code, name, institution, free }) => ({
      value: code,
      label: `${name}, ${institution} (${free} free)`,
    }));
  return (
    <ActionDialog
      trigger="Place by hand"
      title={`Place ${person.name} by hand`}
      description={`They leave any place that they hold${cycle.hasOffers ? ", and no wave moves them again" : ""}. It is shown as an exception.`}
      submitLabel={cycle.secondApproval ? "Propose the exception" : "Place them"}
      action={placeByHandAction}
      values={valuesOf(props, "fromCode")}
    >
      {options.length > LONGEST_MENU ? (
        <TextField name="programCode" label={say("Program’s id")} required autoComplete="off" />
      ) : (
        <SelectField
          name="programCode"
          label={say("Program")}
          required
          options={[{ value: "", label: "Choose one" }, ...options]}
        />
      )}
      <RadioCards
        name="seat"
        label="Seat"
        required
        options={[
          { value: "free", label: "A free seat", description: "Ahead of anyone who waits for it." },
          {
            value: "extra",
            label: "An extra seat",
            description: "Beyond every limit, and for them alone.",
          },
        ]}
      />
      <TraitField label="Kind of free seat" traits={programs.flatMap(({ traits }) => traits)} />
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
      trigger="Release"
      danger
      title={`Release ${person.name} from their place?`}
      description={`It is shown as an exception.${person.place.isInLine ? " They stay in line for better places, and no wave gives this one back." : ""}`}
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
