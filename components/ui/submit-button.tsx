"use client";

import { LoaderCircle } from "lucide-react";
import { use, type ReactNode } from "react";
import { Button, type ButtonProps } from "./button";
import { cn } from "./cn";
import { FormState } from "./form-state";
import { useLock } from "./lock";
import { useHydrated } from "./use-hydrated";

export function SubmitButton({ children, className, ...props }: ButtonProps): ReactNode {
  const { pending, isHeld } = use(FormState);
  const disabled = props.disabled || isHeld;
  const lock = useLock();
  const hydrated = useHydrated();
  return (
    <Button
      type="submit"
      {...props}
      // Until scripts run, the browser would post the form to the page and lose it.
      disabled={disabled || lock !== undefined || !hydrated}
      title={lock}
      aria-disabled={pending || undefined}
      className={cn("w-fit", !disabled && !lock && "disabled:opacity-100", className)}
    >
      {pending && <LoaderCircle className="animate-spin" />}
      {children}
    </Button>
  );
}
