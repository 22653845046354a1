import Link from "next/link";
import type { ReactNode } from "react";
import type { Organisation } from "@/lib/core/organisation/organisation";
import { Logo } from "./logo";

interface SiteHeaderProps {
  homeHref?: string;
  organisation?: Organisation;
  actions?: ReactNode;
}

export function SiteHeader({ homeHref = "/", organisation, actions }: SiteHeaderProps): ReactNode {
  return (
    <header className="border-b print:hidden">
      <a
        href="#main"
        className="bg-accent text-on-accent absolute top-2 left-2 z-50 rounded-lg px-4 py-2 not-focus:sr-only"
      >
        Skip to content
      </a>
      <div className="mx-auto flex max-w-6xl items-center gap-x-2 px-4 sm:gap-x-4 sm:px-6">
        <Link
          href={homeHref}
          className="flex h-14 min-w-0 items-center rounded-sm -outline-offset-2 sm:max-w-[60%]"
        >
          <Logo organisation={organisation} />
        </Link>
        <div className="flex flex-1 items-center justify-end gap-1 sm:min-w-0">{actions}</div>
      </div>
    </header>
  );
}
