"use client";

import type { ReactNode } from "react";
import { spellDate, type DateFormat } from "@/lib/core/cycles/spell-date";
import { useHydrated } from "./use-hydrated";

interface LocalTimeProps {
  value: Date | string;
  format?: DateFormat;
}

/** The server cannot know the reader's zone, so it writes UTC and the browser corrects it. */
export function LocalTime({ value, format = "full" }: LocalTimeProps): ReactNode {
  const hydrated = useHydrated();
  const iso = new Date(value).toISOString();
  const zone = format === "short" || format === "time" ? " (UTC)" : "";
  return (
    <time dateTime={iso} data-format={format}>
      {hydrated ? spellDate(iso, format) : spellDate(iso, format, 0) + zone}
    </time>
  );
}
