"use client";

import { useSyncExternalStore, type ReactNode } from "react";
import { describeTimeLeft } from "./format";

const TICK_MS = 5000;

function subscribe(onTick: () => void): () => void {
  const timer = setInterval(onTick, TICK_MS);
  return () => clearInterval(timer);
}

/** Counts down on a page that is left open. */
export function TimeLeft({ until }: { until: Date }): ReactNode {
  const text = useSyncExternalStore(
    subscribe,
    () => describeTimeLeft(until.getTime() - Date.now()),
    () => "",
  );
  return <span className="text-muted font-normal whitespace-nowrap">{text}</span>;
}
