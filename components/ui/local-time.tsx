"use client";

import type { ReactNode } from "react";
import { spellDate, type DateFormat } from "@/lib/core/cycles/spell-date";
import { useHydrated } from "./use-hydrated";

interface LocalTimeProps {
  value: Date | string;
  format?: DateFormat;
}

/**
 * Every time on a page, in the reader's zone. The server cannot know that zone, so it writes UTC
 * and the browser corrects it.
 */
export function LocalTime({ value, format = "full" }: LocalTimeProps): ReactNode {
  const hydrated = useHydrated();
  const iso = new Date(value).toISOString();
  return (
    <time dateTime={iso} data-format={format}>
      {spellDate(iso, format, hydrated ? undefined : 0)}
    </time>
  );
}

/** Shown only to a reader whose clock, at that instant, is not `offset` minutes east of UTC. */
export function InOtherZone(props: { at: Date; offset: number; children: ReactNode }): ReactNode {
  const differs = useHydrated() && -props.at.getTimezoneOffset() !== props.offset;
  return differs && <span className="text-muted block text-xs">{props.children}</span>;
}
