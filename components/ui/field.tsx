"use client";

import { CircleAlert } from "lucide-react";
import { use, useId, type ReactNode } from "react";
import { cn } from "./cn";
import { FormState } from "./form-state";

export interface FieldProps {
  name: string;
  label: ReactNode;
  hint?: ReactNode;
  className?: string;
}

interface ControlProps {
  id: string;
  name: string;
  "aria-invalid": true | undefined;
  "aria-describedby": string;
}

/** Ties a control to its hint, and to the error that its form's action gave for it. */
export function useField(
  name: string,
  hint: ReactNode,
): { control: ControlProps; notes: ReactNode } {
  const id = useId();
  const { result } = use(FormState);
  const error = result?.ok === false && result.field === name ? result.error : undefined;
  return {
    control: {
      id,
      name,
      "aria-invalid": error ? true : undefined,
      "aria-describedby": `${id}-notes`,
    },
    notes: (
      <div id={`${id}-notes`} className="mt-1.5 space-y-1 text-sm empty:hidden">
        {error && (
          <p role="alert" className="text-danger flex gap-1.5 font-medium whitespace-pre-line">
            <CircleAlert className="mt-0.5 size-4 shrink-0" />
            {error}
          </p>
        )}
        {hint && <div className="text-muted">{hint}</div>}
      </div>
    ),
  };
}

export function Field(
  props: FieldProps & { children: (control: ControlProps) => ReactNode },
): ReactNode {
  const { control, notes } = useField(props.name, props.hint);
  return (
    <div data-field className={cn("min-w-0", props.className)}>
      <label htmlFor={control.id} className="mb-1.5 block text-sm font-medium">
        {props.label}
      </label>
      {props.children(control)}
      {notes}
    </div>
  );
}
