"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { currentTab, NavTabs, type NavTab } from "@/components/ui/nav-tabs";

function item({ href, label }: NavTab): ReactNode {
  return (
    <MenuItem key={href} href={href}>
      {label}
    </MenuItem>
  );
}

/** Daily work is in the row. One of `more` joins it only while it is open. */
export function OfficeTabs({ tabs, more }: Record<"tabs" | "more", NavTab[]>): ReactNode {
  const opened = currentTab(more, usePathname());
  return (
    <NavTabs tabs={opened ? [...tabs, opened] : tabs}>
      <Menu trigger="More" className="text-muted hover:text-ink mb-0.5 gap-1 px-2 sm:px-3">
        {/* On a phone most of the row is out of sight, and this is where people look for it. */}
        <div className="sm:hidden">
          {tabs.map(item)}
          <MenuSeparator />
        </div>
        {more.map(item)}
      </Menu>
    </NavTabs>
  );
}
