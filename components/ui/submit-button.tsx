"use client";

import { LoaderCircle } from "lucide-react";
import { use, type ReactNode } from "react";
import { Button, type ButtonProps } from "./button";
import { cn } from "./cn";
import { FormState } from "./form-state";
import { useLock } from "./lock";
import { useHydrated } from "./use-hydrated";

export function SubmitButton({ children, className, disabled, ...props }: ButtonProps): ReactNode {
  const { pending } = use(FormState);
  const lock = useLock();
  const hydrated = useHydrated();
  return (
    <Button
      type="submit"
      // Until scripts run, the browser would post the form to the page and lose it.
      disabled={disabled || lock !== undefined || !hydrated}
      title={lock}
      aria-disabled={pending || undefined}
      className={cn("w-fit", !disabled && !lock && "disabled:opacity-100", className)}
      {...props}
    >
      {pending && <LoaderCircle className="animate-spin" />}
      {children}
    </Button>
  );
}
