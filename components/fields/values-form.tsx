"use client";

import type { ReactNode } from "react";
import { ActionForm, type ActionFormProps } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { SelectField } from "@/components/ui/select-field";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextArea } from "@/components/ui/text-area";
import { TextField } from "@/components/ui/text-field";
import type { ShownField } from "@/lib/core/fields/field-access";
import { optionsOf } from "@/lib/core/fields/field-definition";
import { valueOf, type FieldValues } from "@/lib/core/fields/field-values";

interface ValuesFormProps {
  fields: ShownField[];
  values: FieldValues;
  action: ActionFormProps["action"];
  /** Whose values these are, as the action takes it. */
  holder: Record<string, string>;
}

export function ValueField({
  field,
  value,
  hint,
}: {
  field: ShownField;
  value: string;
  hint?: string;
}): ReactNode {
  const common = { name: `values.${field.key}`, label: field.label, defaultValue: value, hint };
  if (field.type === "text") {
    return <TextArea {...common} rows={2} maxLength={2000} className="col-span-full" />;
  }
  if (field.type === "link") return <TextField {...common} type="url" placeholder="https://" />;
  if (field.type === "number") return <TextField {...common} autoComplete="off" />;
  const options = optionsOf(field).map((option) => ({ value: option, label: option }));
  return <SelectField {...common} options={[{ value: "", label: "Not given" }, ...options]} />;
}

export function ValuesForm({ fields, values, action, holder }: ValuesFormProps): ReactNode {
  const stored = (key: string): string => valueOf(values, key) ?? "";

  /** Only what was changed here, so that a page left open cannot undo someone else's change. */
  function send(form: FormData): Promise<ActionResult> {
    for (const { key } of fields) {
      const isSame = form.get(`values.${key}`) === stored(key).replaceAll("\r\n", "\n");
      if (isSame) form.delete(`values.${key}`);
    }
    return action(form);
  }

  return (
    <ActionForm action={send} values={holder} toastOnSuccess>
      <div className="grid gap-4 sm:grid-cols-2">
        {fields.map((field) => (
          <ValueField
            key={`${field.key} ${stored(field.key)}`}
            field={field}
            value={stored(field.key)}
          />
        ))}
      </div>
      <SubmitButton variant="secondary">Save</SubmitButton>
    </ActionForm>
  );
}
