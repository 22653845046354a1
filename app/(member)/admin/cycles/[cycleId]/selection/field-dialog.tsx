"use client";

import { useEffect, useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { useHoldForm } from "@/components/ui/form-state";
import { SelectField } from "@/components/ui/select-field";
import { TextArea } from "@/components/ui/text-area";
import { TextField } from "@/components/ui/text-field";
import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { FILLERS, SUBJECTS, TYPES } from "@/lib/core/fields/field-names";
import type { HeldValues } from "@/lib/market/fields/held-values";
import { heldValuesAction, saveFieldAction } from "./actions";

interface FieldProps {
  cycleId: string;
  field?: FieldDefinition;
  /** What depends on it, in a sentence. */
  use?: string;
}

/** Whoever fills a field has to see it, so then there is nothing to choose. */
function SeenBy(props: {
  name: string;
  label: string;
  hint: string;
  isSeen: boolean;
  fills: boolean;
}): ReactNode {
  const { name, label, hint, isSeen, fills } = props;
  if (!fills) return <CheckboxField {...{ name, label, hint }} defaultChecked={isSeen} />;
  return (
    <>
      <input type="hidden" name={name} value="on" />
      <CheckboxField {...{ name, label }} hint="They fill it in." defaultChecked disabled />
    </>
  );
}

/** Asked only when the dialog opens, since it may look through every applicant. */
function useHeldValues(cycleId: string, key: string | undefined): HeldValues {
  const [held, setHeld] = useState<HeldValues>({ hasValues: false, options: [] });
  useEffect(() => {
    if (!key) return;
    // Without an answer nothing is barred here, and saving still checks.
    heldValuesAction({ cycleId, key }).then(
      (reply) => "hasValues" in reply && setHeld(reply),
      () => {},
    );
  }, [cycleId, key]);
  return held;
}

function Options({ options, held }: { options: string[]; held: string[] }): ReactNode {
  const [text, setText] = useState(options.join("\n"));
  const lines = text.split("\n").map((line) => line.trim());
  const lost = held.find((option) => !lines.includes(option));
  useHoldForm(lost !== undefined);
  return (
    <TextArea
      name="options"
      label="Options"
      hint={
        <span aria-live="polite" className={lost && "text-danger"}>
          {lost ? `Put “${lost}” back: someone has it as their value.` : "One on each line."}
        </span>
      }
      required
      value={text}
      onChange={(event) => setText(event.target.value)}
    />
  );
}

function Definition({ cycleId, field, use }: FieldProps): ReactNode {
  const held = useHeldValues(cycleId, field?.key);
  const whyFixed = use?.replace(/\.$/, "") ?? (held.hasValues ? "It has values" : undefined);
  const fixedSubject = held.hasValues ? field?.subject : undefined;
  const say = useSay();
  const [type, setType] = useState<string>(field?.type ?? "number");
  const [subject, setSubject] = useState<string>(field?.subject ?? "applicant");
  const [filler, setFiller] = useState<string>(field?.filledBy ?? "office");
  const options = (
    names: Record<string, string>,
    only?: string,
  ): { value: string; label: string; disabled: boolean }[] =>
    Object.entries(names).map(([value, label]) => ({
      value,
      label: say(label),
      disabled: !!only && value !== only,
    }));
  const byStaff = filler === "program";
  return (
    <>
      <TextField
        name="label"
        label="Name"
        required
        maxLength={80}
        autoComplete="off"
        defaultValue={field?.label}
      />
      <SelectField
        name="type"
        label="Type"
        hint={whyFixed && `${whyFixed}, so its type cannot change.`}
        options={options(TYPES, whyFixed && field?.type)}
        value={type}
        onChange={(event) => setType(event.target.value)}
      />
      {type === "choice" && <Options options={field?.options ?? []} held={held.options} />}
      <SelectField
        name="filledBy"
        label="Filled by"
        options={options(FILLERS).map((each) => ({
          ...each,
          disabled: each.value === "program" && fixedSubject === "applicant",
        }))}
        value={filler}
        onChange={(event) => setFiller(event.target.value)}
      />
      <SelectField
        name="subject"
        label="One value for"
        hint={say(
          byStaff
            ? "Staff give a value only for the applications to their own program."
            : fixedSubject
              ? "It has values, so this cannot change."
              : "An exam score belongs to the applicant, and an interview mark to one application.",
        )}
        options={options(SUBJECTS, byStaff ? "application" : fixedSubject)}
        value={byStaff ? "application" : subject}
        onChange={(event) => setSubject(event.target.value)}
      />
      <SeenBy
        name="seenByApplicant"
        label={say("Applicants see their own value")}
        hint="So that they can object to a mistake in time."
        isSeen={field?.seenByApplicant ?? true}
        fills={filler === "applicant"}
      />
      <SeenBy
        name="seenByPrograms"
        label={say("Programs see it")}
        hint="For those who applied to them."
        isSeen={field?.seenByPrograms ?? false}
        fills={byStaff}
      />
    </>
  );
}

export function FieldDialog({ cycleId, field, use }: FieldProps): ReactNode {
  return (
    <ActionDialog
      {...(field
        ? { trigger: "Edit", triggerLabel: `Edit ${field.label}`, variant: "quiet", size: "sm" }
        : { trigger: "Add field" })}
      title={field ? `Edit ${field.label}` : "Add a field"}
      submitLabel="Save field"
      action={saveFieldAction}
      values={{ cycleId, ...(field && { key: field.key }) }}
    >
      <Definition {...{ cycleId, field, use }} />
    </ActionDialog>
  );
}
