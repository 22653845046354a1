"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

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

/** On a phone the tabs are one row, which scrolls sideways. */
function bringIntoSight(tab: HTMLElement | null): void {
  const row = tab?.closest("ul");
  if (tab && row) row.scrollLeft = tab.offsetLeft - (row.clientWidth - tab.offsetWidth) / 2;
}

export function NavTabs({
  tabs,
  label = "Sections",
}: {
  tabs: readonly NavTab[];
  label?: string;
}): ReactNode {
  const current = currentTab(tabs, usePathname())?.href;

  return (
    <nav aria-label={label} className="shadow-[inset_0_-1px_var(--color-line)] print:hidden">
      <ul className="relative flex [scrollbar-width:none] max-sm:-mx-4 max-sm:overflow-x-auto max-sm:mask-x-from-[calc(100%-1.5rem)] max-sm:px-3 sm:flex-wrap">
        {tabs.map((tab) => (
          <li key={tab.href}>
            <Link
              href={tab.href}
              ref={tab.href === current ? bringIntoSight : undefined}
              aria-current={tab.href === current ? "page" : undefined}
              className="text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink flex min-h-11 items-center rounded-t-lg border-b-2 border-transparent px-1.5 text-sm font-medium whitespace-nowrap -outline-offset-2 sm:px-3"
            >
              {tab.label}
            </Link>
          </li>
        ))}
      </ul>
    </nav>
  );
}
