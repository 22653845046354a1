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

function Definition({ field }: { field?: FieldDefinition }): ReactNode {
  const say = useSay();
  const [type, setType] = useState<string>(field?.type ?? "number");
  const options = (names: Record<string, string>): { value: string; label: string }[] =>
    Object.entries(names).map(([value, label]) => ({ value, label: say(label) }));
  return (
    <>
      <TextField
        name="label"
        label="Name"
        required
        autoComplete="off"
        defaultValue={field?.label}
      />
      <SelectField
        name="type"
        label="Type"
        options={options(TYPES)}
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
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField
          name="subject"
          label="One value for"
          options={options(SUBJECTS)}
          defaultValue={field?.subject}
        />
        <SelectField
          name="filledBy"
          label="Filled by"
          options={options(FILLERS)}
          defaultValue={field?.filledBy}
        />
      </div>
      <CheckboxField
        name="seenByApplicant"
        label={say("Applicants see their own value")}
        hint="So that they can object to a mistake in time."
        defaultChecked={field?.seenByApplicant ?? true}
      />
      <CheckboxField
        name="seenByPrograms"
        label={say("Programs see it")}
        hint="For those who applied to them."
        defaultChecked={field?.seenByPrograms}
      />
    </>
  );
}

export function FieldDialog({
  cycleId,
  field,
}: {
  cycleId: string;
  field?: FieldDefinition;
}): ReactNode {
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
      <Definition field={field} />
    </ActionDialog>
  );
}
