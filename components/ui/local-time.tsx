"use client";

import type { ReactNode } from "react";
import { inReadersZone, type TimeFormat } from "./in-readers-zone";
import { useHydrated } from "./use-hydrated";

interface LocalTimeProps {
  value: Date | string;
  format?: TimeFormat;
}

/** The server cannot know the reader's zone, so it writes UTC and the browser corrects it. */
export function LocalTime({ value, format = "full" }: LocalTimeProps): ReactNode {
  const hydrated = useHydrated();
  const iso = new Date(value).toISOString();
  const inUtc = format === "date" ? iso.slice(0, 10) : `${iso.slice(0, 16).replace("T", " ")} UTC`;
  return (
    <time dateTime={iso} data-format={format}>
      {hydrated ? inReadersZone(iso, format) : inUtc}
    </time>
  );
}
