"use client";

import type { ReactNode } from "react";
import { useHydrated } from "./use-hydrated";

const DAY = { day: "numeric", month: "short", year: "numeric" } as const;
const TIME = { hour: "numeric", minute: "2-digit" } as const;

const FORMATS = {
  full: { weekday: "short", ...DAY, ...TIME, timeZoneName: "short" },
  short: { ...DAY, ...TIME },
  date: DAY,
  time: TIME,
} satisfies Record<string, Intl.DateTimeFormatOptions>;

interface LocalTimeProps {
  value: Date | string;
  format?: keyof typeof FORMATS;
}

/** The server cannot know the reader's zone, so it writes UTC and the browser corrects it. */
export function LocalTime({ value, format = "full" }: LocalTimeProps): ReactNode {
  const hydrated = useHydrated();
  const date = new Date(value);
  const iso = date.toISOString();
  const locale = hydrated && /^en-[A-Z]{2}$/.test(navigator.language) ? navigator.language : "en";
  const inUtc = format === "date" ? iso.slice(0, 10) : `${iso.slice(0, 16).replace("T", " ")} UTC`;
  return (
    <time dateTime={iso}>{hydrated ? date.toLocaleString(locale, FORMATS[format]) : inUtc}</time>
  );
}
