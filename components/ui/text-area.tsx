"use client";

import type { ComponentProps, ReactNode } from "react";
import { Field, type FieldProps } from "./field";

type TextAreaProps = FieldProps & ComponentProps<"textarea">;

export function TextArea({ name, label, hint, className, ...props }: TextAreaProps): ReactNode {
  return (
    <Field name={name} label={label} hint={hint} className={className}>
      {(control) => <textarea rows={4} className="control py-2" {...props} {...control} />}
    </Field>
  );
}
