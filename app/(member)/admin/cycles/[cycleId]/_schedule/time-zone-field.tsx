"use client";

import { useState, type ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { SelectField } from "@/components/ui/select-field";
import type { ZoneData } from "@/lib/core/cycles/zone-data";
import { currentZoneName, zoneChoices, zoneLabel } from "@/lib/core/cycles/zone-names";
import { ZoneDataNotice } from "./zone-data-notice";

/** Only ever rendered in an open dialog, so the browser's zones cannot clash with the server's. */
export function TimeZoneField(props: {
  zone: string | undefined;
  data: ZoneData;
  hasTimes: boolean;
}): ReactNode {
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
      {props.hasTimes && chosen !== first && (
        <Notice tone="warning" title="Changing the zone moves the times">
          They keep the hour shown below, which will now be the hour in {zoneLabel(chosen)} and not
          in {zoneLabel(first)}. Check each one before you save.
        </Notice>
      )}
      <ZoneDataNotice zone={chosen} data={props.data} />
    </>
  );
}
