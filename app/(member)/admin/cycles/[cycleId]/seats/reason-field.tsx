import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { TextField } from "@/components/ui/text-field";
import type { Mailing } from "@/lib/office/messages/mailing";

export function ReasonField({ isOpen, ...mailing }: Mailing & { isOpen: boolean }): ReactNode {
  if (!isOpen) return null;
  return (
    <>
      <TextField
        name="reason"
        label="Reason for the change"
        hint="The cycle is open, so those affected are told, and read this."
        autoComplete="off"
        required
      />
      <WillMail {...mailing} lead="At most" />
    </>
  );
}
