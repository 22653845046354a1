"use client";

import { useState, type ReactNode } from "react";
import { useHoldForm } from "@/components/ui/form-state";
import { TextField } from "@/components/ui/text-field";
import { useHydrated } from "@/components/ui/use-hydrated";

/** The reason that goes on the record. Its form cannot be sent while it is blank. */
export function ReasonField(props: { label: string; hint: string }): ReactNode {
  const [isBlank, setBlank] = useState(true);
  useHoldForm(isBlank);
  return (
    <TextField
      name="reason"
      {...props}
      required
      maxLength={300}
      autoComplete="off"
      // What was typed before scripts run would not be noticed.
      readOnly={!useHydrated()}
      onChange={(event) => setBlank(event.target.value.trim() === "")}
    />
  );
}
