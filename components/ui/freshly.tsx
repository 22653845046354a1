"use client";

import { useRouter } from "next/navigation";
import { useEffect, useState, useTransition, type ReactNode } from "react";

/** For a dialog whose figures change by the second: it asks the server again before showing them. */
export function Freshly(props: { meanwhile: string; children: ReactNode }): ReactNode {
  const router = useRouter();
  const [isFresh, setFresh] = useState(false);
  const [, startTransition] = useTransition();

  useEffect(() => {
    // Offline, a refresh would leave the page. Both updates of a transition are shown together.
    if (!navigator.onLine) return;
    startTransition(() => {
      router.refresh();
      setFresh(true);
    });
  }, [router]);

  return (
    <div role="status" className="flex flex-col gap-4 empty:hidden">
      {isFresh ? props.children : <p className="text-muted text-sm">{props.meanwhile}</p>}
    </div>
  );
}
