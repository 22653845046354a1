export type TimeFormat = "full" | "short" | "date" | "time";

/** The result page sends this function's text as its one script, so it must use nothing outside it. */
export function inReadersZone(iso: string, format: TimeFormat): string {
  const date = { day: "numeric", month: "short", year: "numeric" } as const;
  const time = { hour: "numeric", minute: "2-digit" } as const;
  const short = { ...date, ...time };
  const full = { weekday: "short", ...short, timeZoneName: "short" } as const;
  const locale = /^en-[A-Z]{2}$/.test(navigator.language) ? navigator.language : "en";
  return new Date(iso).toLocaleString(locale, { full, short, date, time }[format]);
}
