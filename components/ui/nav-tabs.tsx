"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

export interface NavTab {
  href: string;
  label: string;
}

/** The longest address that leads to this page, so that a tab stays marked on pages below it. */
export function currentTab(tabs: readonly NavTab[], path: string): NavTab | undefined {
  return tabs
    .filter(({ href }) => path === href || path.startsWith(`${href}/`))
    .sort((first, second) => second.href.length - first.href.length)[0];
}

/** The tabs are always one row, which scrolls sideways on a narrow screen. */
function bringIntoSight(tab: HTMLElement | null): void {
  const row = tab?.closest("ul");
  if (tab && row) row.scrollLeft = tab.offsetLeft - (row.clientWidth - tab.offsetWidth) / 2;
}

interface NavTabsProps {
  tabs: readonly NavTab[];
  label?: string;
  /** 2 for the parts of one tab, under the row that it is in. */
  level?: 1 | 2;
  /** Stays in sight after the tabs. */
  children?: ReactNode;
}

const LOOKS = {
  1: "aria-[current]:border-accent aria-[current]:text-ink min-h-11 rounded-t-lg border-b-2 border-transparent px-1.5 sm:px-3",
  2: "aria-[current]:bg-accent-soft aria-[current]:text-accent min-h-9 rounded-full px-3",
};

export function NavTabs(props: NavTabsProps): ReactNode {
  const { tabs, label = "Sections", level = 1, children } = props;
  const current = currentTab(tabs, usePathname())?.href;

  return (
    <nav
      aria-label={label}
      className={`flex items-center print:hidden ${level === 1 ? "shadow-[inset_0_-1px_var(--color-line)]" : ""}`}
    >
      <ul className="relative flex min-w-0 [scrollbar-width:none] overflow-x-auto max-[60rem]:-ml-4 max-[60rem]:mask-x-from-[calc(100%-1rem)] max-[60rem]:px-3 max-[60rem]:last:-mr-4">
        {tabs.map((tab) => (
          <li key={tab.href}>
            <Link
              href={tab.href}
              ref={tab.href === current ? bringIntoSight : undefined}
              aria-current={tab.href === current ? "page" : undefined}
              className={`text-muted hover:text-ink flex items-center text-sm font-medium whitespace-nowrap -outline-offset-2 ${LOOKS[level]}`}
            >
              {tab.label}
            </Link>
          </li>
        ))}
      </ul>
      {children}
    </nav>
  );
}
