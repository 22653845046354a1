"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import { useEffect, useRef, type ReactNode } from "react";

export interface NavTab {
  href: string;
  label: string;
}

/** The longest address that leads to this page, so that a tab stays marked on pages below it. */
function currentTab(tabs: readonly NavTab[], path: string): NavTab | undefined {
  return tabs
    .filter(({ href }) => path === href || path.startsWith(`${href}/`))
    .sort((first, second) => second.href.length - first.href.length)[0];
}

export function NavTabs({
  tabs,
  label = "Sections",
}: {
  tabs: readonly NavTab[];
  label?: string;
}): ReactNode {
  const current = currentTab(tabs, usePathname())?.href;
  const strip = useRef<HTMLUListElement>(null);

  useEffect(() => {
    const tab = strip.current?.querySelector<HTMLElement>("[aria-current]");
    if (!strip.current || !tab) return;
    strip.current.scrollLeft = tab.offsetLeft - (strip.current.clientWidth - tab.offsetWidth) / 2;
  }, [current]);

  return (
    <nav aria-label={label} className="shadow-[inset_0_-1px_var(--color-line)] print:hidden">
      <ul
        ref={strip}
        className="relative flex [scrollbar-width:none] overflow-x-auto mask-r-from-[calc(100%-2rem)] pr-8 md:flex-wrap md:mask-none md:pr-0"
      >
        {tabs.map((tab) => (
          <li key={tab.href}>
            <Link
              href={tab.href}
              aria-current={tab.href === current ? "page" : undefined}
              className="text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink flex min-h-11 items-center rounded-t-lg border-b-2 border-transparent px-3 text-sm font-medium whitespace-nowrap -outline-offset-2"
            >
              {tab.label}
            </Link>
          </li>
        ))}
      </ul>
    </nav>
  );
}
