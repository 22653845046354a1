"use client";

import { ChevronDown } from "lucide-react";
import Link from "next/link";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import { Button, type ButtonLook } from "./button";
import { cn } from "./cn";

interface MenuProps extends ButtonLook {
  trigger: ReactNode;
  /** Needed where the trigger is only an icon. */
  triggerLabel?: string;
  tabIndex?: number;
  children: ReactNode;
}

export function Menu({ trigger, triggerLabel, children, ...look }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button variant="quiet" aria-label={triggerLabel} {...look}>
          {trigger}
          {look.size !== "icon" && <ChevronDown className="opacity-70" />}
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align="end"
          sideOffset={6}
          collisionPadding={8}
          className="animate-appear bg-surface shadow-raised z-50 max-h-(--radix-dropdown-menu-content-available-height) max-w-80 min-w-48 overflow-y-auto rounded-xl border p-1 outline-none"
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  href?: string;
  download?: boolean;
  onSelect?: () => void;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem(props: MenuItemProps): ReactNode {
  const { href, download, onSelect, danger, disabled, children } = props;
  const Anchor = download ? "a" : Link;
  return (
    <DropdownMenu.Item
      asChild={href !== undefined}
      disabled={disabled}
      onSelect={onSelect && (() => onSelect())}
      className={cn(
        "data-highlighted:bg-sunken flex min-h-10 cursor-pointer items-center gap-2.5 rounded-lg px-3 text-sm -outline-offset-2 data-disabled:cursor-default data-disabled:opacity-50 [&_svg]:size-4 [&_svg]:shrink-0",
        danger && "text-danger",
      )}
    >
      {href === undefined ? (
        children
      ) : (
        <Anchor href={href} download={download}>
          {children}
        </Anchor>
      )}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="bg-line my-1 h-px" />;
}
