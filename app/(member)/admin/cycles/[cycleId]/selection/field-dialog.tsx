"use client";

import { useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { SelectField } from "@/components/ui/select-field";
import { TextArea } from "@/components/ui/text-area";
import { TextField } from "@/components/ui/text-field";
import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { saveFieldAction } from "./actions";
import { FILLERS, SUBJECTS, TYPES } from "@/lib/core/fields/field-names";

interface FieldProps {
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

function Definition({ field, use }: FieldProps): ReactNode {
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
        hint={
          use
            ? `${use.replace(/\.$/, "")}, so its type cannot change.`
            : field && "It can change only while nobody has a value."
        }
        options={options(TYPES, use && field?.type)}
        value={type}
        onChange={(event) => setType(event.target.value)}
      />
      {type === "choice" && (
        <TextArea
          name="options"
          label="Options"
          hint="One on each line."
          required
          defaultValue={field?.options.join("\n")}
        />
      )}
      <SelectField
        name="filledBy"
        label="Filled by"
        options={options(FILLERS)}
        value={filler}
        onChange={(event) => setFiller(event.target.value)}
      />
      <SelectField
        name="subject"
        label="One value for"
        hint={say(
          byStaff
            ? "Staff give a value only for the applications to their own program."
            : "An exam score belongs to the applicant, and an interview mark to one application.",
        )}
        options={options(SUBJECTS, byStaff ? "application" : undefined)}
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

export function FieldDialog({ cycleId, field, use }: FieldProps & { cycleId: string }): ReactNode {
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
      <Definition field={field} use={use} />
    </ActionDialog>
  );
}
