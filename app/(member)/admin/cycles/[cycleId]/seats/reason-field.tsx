import type { ReactNode } from "react";
import { TextField } from "@/components/ui/text-field";

export function ReasonField({ isOpen }: { isOpen: boolean }): ReactNode {
  if (!isOpen) return null;
  return (
    <TextField
      name="reason"
      label="Reason for the change"
      hint="The cycle is open, so those affected are told, and read this."
      autoComplete="off"
      required
    />
  );
}
