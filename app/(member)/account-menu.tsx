"use client";

import { startTransition, type ReactNode } from "react";
import { signOut } from "@/app/(auth)/sign-out";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";

export function AccountMenu(props: {
  name: string;
  isAdministrator: boolean;
  isDemo: boolean;
}): ReactNode {
  return (
    <Menu trigger={<span className="truncate">{props.name}</span>} className="min-w-0 shrink">
      <MenuItem href="/home">Your cycles</MenuItem>
      <MenuItem href="/account">Your account</MenuItem>
      {props.isAdministrator && <MenuItem href="/admin/administrators">Administrators</MenuItem>}
      {props.isAdministrator && <MenuItem href="/admin/log">Audit log</MenuItem>}
      {props.isAdministrator && <MenuItem href="/admin/api-tokens">API tokens</MenuItem>}
      <MenuItem href="/how-it-works">How matching works</MenuItem>
      <MenuSeparator />
      <MenuItem onSelect={() => startTransition(async () => void (await signOut(new FormData())))}>
        {props.isDemo ? "Sign out, or switch role" : "Sign out"}
      </MenuItem>
    </Menu>
  );
}
