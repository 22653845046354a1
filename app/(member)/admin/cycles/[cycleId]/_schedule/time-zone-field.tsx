"use client";

import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/select-field";

/** Only ever rendered in an open dialog, so the browser's zones cannot clash with the server's. */
export function TimeZoneField({ zone }: { zone: string | undefined }): ReactNode {
  const chosen = zone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  const zones = [...new Set([chosen, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort();
  return (
    <SelectField
      name="timeZone"
      label="Time zone"
      hint="The times below are in this zone. Participants see them in their own."
      defaultValue={chosen}
      options={zones.map((value) => ({ value, label: value.replaceAll("_", " ") }))}
    />
  );
}
