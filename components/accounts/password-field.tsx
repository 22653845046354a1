"use client";

import { Eye, EyeOff } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { SHORTEST_PASSWORD } from "@/lib/office/accounts/passwords/password-length";

interface PasswordFieldProps {
  name?: string;
  label?: string;
  /** The person is choosing a password rather than recalling one. */
  isNew?: boolean;
  isOptional?: boolean;
}

const ADVICE = `At least ${SHORTEST_PASSWORD} characters. A few unrelated words work well.`;

export function PasswordField(props: PasswordFieldProps): ReactNode {
  const { name = "password", label = "Password", isNew, isOptional } = props;
  const [shown, setShown] = useState(false);
  return (
    <Field name={name} label={label} hint={isNew && ADVICE}>
      {(control) => (
        <div className="relative">
          <input
            {...control}
            type={shown ? "text" : "password"}
            required={!isOptional}
            autoComplete={isNew ? "new-password" : "current-password"}
            autoCapitalize="none"
            spellCheck={false}
            className="control pr-11"
          />
          <Button
            variant="quiet"
            size="icon"
            aria-label="Show what I type"
            aria-pressed={shown}
            onClick={() => setShown(!shown)}
            className="text-muted absolute top-1/2 right-0.5 -translate-y-1/2"
          >
            {shown ? <EyeOff /> : <Eye />}
          </Button>
        </div>
      )}
    </Field>
  );
}
