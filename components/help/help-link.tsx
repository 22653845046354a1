"use client";

import { CircleHelp } from "lucide-react";
import { usePathname } from "next/navigation";
import { useEffect, useSyncExternalStore, type ReactNode } from "react";
import { helpAddress } from "./help-topics";

// The link is in the header, which no page can hand a context to.
let pageTopic: string | null = null;
const listeners = new Set<() => void>();

function setTopic(topic: string | null): void {
  pageTopic = topic;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Sets where Help leads, on a page whose address does not tell what it shows. */
export function HelpTopic({ topic }: { topic: string }): ReactNode {
  useEffect(() => {
    setTopic(topic);
    return () => setTopic(null);
  }, [topic]);
  return null;
}

/** A plain link, so that it works without scripts and no page fetches its help ahead of time. */
export function HelpLink(): ReactNode {
  const path = usePathname();
  const topic = useSyncExternalStore(
    subscribe,
    () => pageTopic,
    () => null,
  );
  return (
    <a
      href={topic ? `/help/${topic}` : helpAddress(path)}
      className="hover:bg-ink/7 inline-flex min-h-10 shrink-0 items-center gap-1.5 rounded-lg px-2.5 text-sm font-medium"
    >
      <CircleHelp className="size-4" />
      <span className="max-sm:sr-only">Help</span>
    </a>
  );
}
