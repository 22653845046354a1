"use client";

import type { ReactNode } from "react";
import { cn } from "./cn";
import { useField, type FieldProps } from "./field";
import { useAwaitsHandler } from "./use-hydrated";

interface RadioCardsProps extends FieldProps {
  options: readonly {
    value: string;
    label: ReactNode;
    description?: ReactNode;
    disabled?: boolean;
  }[];
  defaultValue?: string;
  required?: boolean;
  disabled?: boolean;
  onChange?: (value: string) => void;
}

export function RadioCards(props: RadioCardsProps): ReactNode {
  const { name, label, hint, options, defaultValue, required, disabled, onChange } = props;
  const { control, notes } = useField(name, hint);
  const inert = useAwaitsHandler(onChange);
  return (
    <fieldset
      data-field
      inert={inert}
      disabled={disabled}
      aria-describedby={control["aria-describedby"]}
      className={cn("@container min-w-0", props.className)}
    >
      <legend className="mb-1.5 text-sm font-medium">{label}</legend>
      <div
        className={cn("grid gap-2", options.length === 3 ? "@xl:grid-cols-3" : "@xl:grid-cols-2")}
      >
        {options.map((option) => (
          <label
            key={option.value}
            className="bg-surface hover:border-line-strong has-checked:border-accent has-checked:bg-accent-soft flex cursor-pointer gap-3 rounded-xl border p-3 text-sm transition-colors has-disabled:cursor-default has-disabled:opacity-70"
          >
            <input
              type="radio"
              name={name}
              value={option.value}
              defaultChecked={option.value === defaultValue}
              required={required}
              disabled={option.disabled}
              onChange={() => onChange?.(option.value)}
              className="mt-0.5 size-4 shrink-0"
            />
            <span className="min-w-0 space-y-0.5">
              <span className="block font-medium">{option.label}</span>
              {option.description && <span className="text-muted block">{option.description}</span>}
            </span>
          </label>
        ))}
      </div>
      {notes}
    </fieldset>
  );
}
