"use client";

import type { ChangeEvent, ReactNode } from "react";
import { FileField } from "@/components/ui/file-field";
import { LOGO_MEGABYTES, LOGO_RULE } from "@/lib/core/organisation/organisation";

/** A very large form would be cut off on its way, and never get the server's own refusal. */
function checkSize({ target }: ChangeEvent<HTMLInputElement>): void {
  const isTooLarge = (target.files?.[0]?.size ?? 0) > LOGO_MEGABYTES * 1024 * 1024;
  target.setCustomValidity(isTooLarge ? `This file is too large. ${LOGO_RULE}` : "");
  target.reportValidity();
}

export function LogoField({ label }: { label: string }): ReactNode {
  return (
    <FileField
      name="logo"
      label={label}
      hint={`${LOGO_RULE} It is shown on white.`}
      accept="image/png,image/jpeg,image/webp"
      onChange={checkSize}
    />
  );
}
