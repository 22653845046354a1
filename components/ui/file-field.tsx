"use client";

import type { ComponentProps, ReactNode } from "react";
import { Field, type FieldProps } from "./field";

type FileFieldProps = FieldProps & ComponentProps<"input">;

export function FileField({ name, label, hint, className, ...props }: FileFieldProps): ReactNode {
  return (
    <Field name={name} label={label} hint={hint} className={className}>
      {(control) => (
        <input
          type="file"
          className="control text-muted file:bg-accent-soft file:text-accent cursor-pointer border-dashed p-3 file:mr-3 file:cursor-pointer file:rounded-md file:px-3 file:py-1.5 file:font-medium"
          {...props}
          {...control}
        />
      )}
    </Field>
  );
}
