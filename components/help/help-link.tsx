"use client";

import { CircleHelp } from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { helpAddress } from "./help-topics";

/** A plain link, so that it works without scripts and no page fetches its help ahead of time. */
export function HelpLink(): ReactNode {
  return (
    <a
      href={helpAddress(usePathname())}
      className="hover:bg-ink/7 inline-flex min-h-10 shrink-0 items-center gap-1.5 rounded-lg px-2.5 text-sm font-medium"
    >
      <CircleHelp className="size-4" />
      <span className="max-sm:sr-only">Help</span>
    </a>
  );
}
