"use client";

import type { ComponentProps, ReactNode } from "react";
import { Field, type FieldProps } from "./field";

type TextFieldProps = FieldProps & ComponentProps<"input">;

export function TextField({ name, label, hint, className, ...props }: TextFieldProps): ReactNode {
  return (
    <Field name={name} label={label} hint={hint} className={className}>
      {(control) => <input className="control" {...props} {...control} />}
    </Field>
  );
}
