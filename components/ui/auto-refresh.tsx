"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

/** Keeps the page current while it is in view. A slow server is never asked twice at once. */
export function AutoRefresh({ everyMs }: { everyMs: number }): null {
  const router = useRouter();
  const [refreshing, startTransition] = useTransition();

  useEffect(() => {
    if (refreshing) return;
    const timer = setInterval(() => {
      if (!document.hidden && navigator.onLine) startTransition(() => router.refresh());
    }, everyMs);
    return () => clearInterval(timer);
  }, [everyMs, refreshing, router]);

  return null;
}
