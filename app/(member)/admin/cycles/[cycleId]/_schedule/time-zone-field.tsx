"use client";

import { useState, type ReactNode } from "react";
import { SelectField } from "@/components/ui/select-field";
import type { ZoneData } from "@/lib/core/cycles/zone-data";
import { currentZoneName, zoneChoices, zoneLabel } from "@/lib/core/cycles/zone-names";
import { ZoneDataNotice } from "./zone-data-notice";

/** Only ever rendered in an open dialog, so the browser's zones cannot clash with the server's. */
export function TimeZoneField(props: { zone: string | undefined; data: ZoneData }): ReactNode {
  const first = currentZoneName(props.zone ?? Intl.DateTimeFormat().resolvedOptions().timeZone);
  const [chosen, setChosen] = useState(first);
  return (
    <>
      <SelectField
        name="timeZone"
        label="Time zone"
        hint="The times below are in this zone. Participants see them in their own."
        defaultValue={first}
        onChange={(event) => setChosen(event.target.value)}
        options={zoneChoices(first).map((value) => ({ value, label: zoneLabel(value) }))}
      />
      <ZoneDataNotice zone={chosen} data={props.data} />
    </>
  );
}
