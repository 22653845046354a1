export type DateFormat = "full" | "short" | "date" | "time";

/**
 * The one style of date: "Friday 15 January 2027, 12:00 (UTC+05:30)", or a part of that. A time
 * of day always names its zone, on the same line. `offset` is in minutes east of UTC, and by default
 * that of the device.
 *
 * The result page sends this function's text as its one script, so it must use nothing outside it.
 */
export function spellDate(
  iso: string,
  format: DateFormat,
  offset = -new Date(iso).getTimezoneOffset(),
  place = "",
): string {
  const days = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
  const months =
    "January February March April May June July August September October November December";
  const clock = new Date(Date.parse(iso) + offset * 60_000);
  const date = `${clock.getUTCDate()} ${months.split(" ")[clock.getUTCMonth()]} ${clock.getUTCFullYear()}`;
  const shift = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  const zone = offset === 0 && !place ? "UTC" : `UTC${offset < 0 ? "−" : "+"}${shift}`;
  const time = `${clock.toISOString().slice(11, 16)}\u00a0(${place && `${place}, `}${zone})`;
  const short = `${date}, ${time}`;
  return { full: `${days.split(" ")[clock.getUTCDay()]} ${short}`, short, date, time }[format];
}
