import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { ZoneData } from "@/lib/core/cycles/zone-data";
import { zoneLabel } from "@/lib/core/cycles/zone-names";

/** Goes beside every field that takes a time. */
export function ZoneDataNotice({ zone, data }: { zone: string; data: ZoneData }): ReactNode {
  if (data.outdatedZones.includes(zone)) {
    return (
      <Notice tone="danger" role="status" title="Times in this zone may be an hour off">
        The rules for clocks in {zoneLabel(zone)} have changed since this server’s time zone data (
        {data.release}). Ask whoever runs it to update Node.js, or set the schedule in UTC.
      </Notice>
    );
  }
  if (!data.isOld || zone === "UTC") return null;
  return (
    <Notice tone="warning" role="status" title="This server’s time zone data is old">
      If the rules for clocks in {zoneLabel(zone)} have changed since release {data.release}, times
      will be off. Ask whoever runs the server to update Node.js.
    </Notice>
  );
}
