import { DateTime, IANAZone } from "luxon";
import { z } from "zod";
import { UserError } from "@/lib/platform/errors";
import { blankAsNull, requiredText } from "@/lib/platform/fields";
import { spellDate } from "./spell-date";
import { zoneLabel } from "./zone-names";

const WALL_CLOCK = "yyyy-MM-dd'T'HH:mm";

export const timeZoneName = requiredText(100).refine(
  (name) => /^[a-z]/i.test(name) && IANAZone.isValidZone(name),
  "Choose a named time zone, such as Europe/Paris.",
);

/** What a clock on the wall shows, as a `datetime-local` field sends it. */
export const wallClock = blankAsNull(
  z.string().regex(/^\d{4}-\d\d-\d\dT\d\d:\d\d$/, "Enter a date and a time."),
);

export function wallClockOf(instant: Date | null, zone: string): string | null {
  return instant && DateTime.fromJSDate(instant, { zone }).toFormat(WALL_CLOCK);
}

/** Refuses a time that names no instant or two, since a guess could be an hour off. */
export function instantOf(text: string, zone: string, field: string): Date {
  const time = DateTime.fromISO(text, { zone });
  if (!time.isValid || text.includes("T24")) {
    throw new UserError("There is no such date or time.", field);
  }
  const clockChange = (fault: string): UserError =>
    new UserError(
      `${text.slice(11)} ${fault} that day in ${zoneLabel(zone)}. Choose another time.`,
      field,
    );
  if (time.toFormat(WALL_CLOCK) !== text) throw clockChange("is skipped as the clocks go forward");
  if (time.getPossibleOffsets().length > 1) throw clockChange("comes twice as the clocks go back");
  return time.toJSDate();
}

/** In minutes east of UTC. */
export function offsetOf(instant: Date, zone: string): number {
  return DateTime.fromJSDate(instant, { zone }).offset;
}

/** For mail and files, which cannot know their reader's zone. Pages use `LocalTime`. */
export function spellTime(instant: Date, zone: string): string {
  const place = zone === "UTC" ? "" : zoneLabel(zone);
  const text = spellDate(instant.toISOString(), "full", offsetOf(instant, zone), place);
  return text.replace("\u00a0", " ");
}
