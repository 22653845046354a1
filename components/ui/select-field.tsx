"use client";

import type { ComponentProps, ReactNode } from "react";
import { Field, type FieldProps } from "./field";
import { useAwaitsHandler } from "./use-hydrated";

interface SelectFieldProps extends FieldProps, Omit<ComponentProps<"select">, "name"> {
  options: readonly { value: string; label: string; disabled?: boolean }[];
}

export function SelectField(props: SelectFieldProps): ReactNode {
  const { name, label, hint, className, options, ...select } = props;
  const inert = useAwaitsHandler(select.onChange);
  return (
    <Field name={name} label={label} hint={hint} className={className}>
      {(control) => (
        <select className="control" inert={inert} {...select} {...control}>
          {options.map(({ label, ...option }) => (
            <option key={option.value} {...option}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
