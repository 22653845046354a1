"use client";

import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn";
import { useField, type FieldProps } from "./field";
import { useAwaitsHandler } from "./use-hydrated";

export function CheckboxField(props: FieldProps & ComponentProps<"input">): ReactNode {
  const { name, label, hint, className, ...input } = props;
  const { control, notes } = useField(name, hint);
  const inert = useAwaitsHandler(input.onChange);
  return (
    <div data-field inert={inert} className={cn("flex gap-3", className)}>
      <input type="checkbox" className="size-5 shrink-0" {...input} {...control} />
      <div className="min-w-0">
        <label htmlFor={control.id} className="block text-sm font-medium">
          {label}
        </label>
        {notes}
      </div>
    </div>
  );
}
