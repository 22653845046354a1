import { ArrowDown, ArrowDownUp, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import type { ColumnShape, View } from "@/lib/platform/tables/table";

interface SortHeadingProps {
  direction: "asc" | "desc" | false;
  align: "left" | "right";
  onClick: () => void;
  children: string;
}

/** A phone has no headings to press, and sorts through `SortMenu`. */
export function SortHeading({ direction, align, onClick, children }: SortHeadingProps): ReactNode {
  const Icon = direction ? { asc: ArrowUp, desc: ArrowDown }[direction] : ArrowDownUp;
  return (
    <>
      <span className="sm:hidden print:inline">{children}</span>
      <button
        type="button"
        onClick={onClick}
        className={cn(
          "hover:text-ink -my-1 inline-flex min-h-6 w-max max-w-32 items-center gap-1 rounded-sm align-middle max-sm:hidden print:hidden",
          align === "right" ? "flex-row-reverse text-right" : "text-left",
          direction && "text-ink",
        )}
      >
        {children}
        <Icon className={cn("size-3 shrink-0", !direction && "opacity-40")} />
      </button>
    </>
  );
}

export const TOOL_MENU = {
  variant: "secondary",
  size: "tool",
  className: "max-sm:[&>svg:last-child]:hidden",
} as const;

interface SortMenuProps {
  columns: readonly ColumnShape[];
  sort: View["sort"];
  onChange: (sort: View["sort"]) => void;
}

/** Choosing the same column again reverses it. */
export function SortMenu({ columns, sort, onChange }: SortMenuProps): ReactNode {
  const Icon = sort?.descending ? ArrowDown : ArrowUp;
  return (
    <Menu
      {...TOOL_MENU}
      trigger={
        <>
          <ArrowDownUp />
          <span className="max-sm:sr-only">Sort</span>
        </>
      }
    >
      {columns.map(({ key, header, type }) => (
        <MenuItem
          key={key}
          onSelect={() =>
            onChange({ key, descending: sort?.key === key ? !sort.descending : type !== undefined })
          }
        >
          <span className="flex-1">{header}</span>
          {sort?.key === key && (
            <Icon role="img" aria-label={sort.descending ? "descending" : "ascending"} />
          )}
        </MenuItem>
      ))}
      {sort && (
        <>
          <MenuSeparator />
          <MenuItem onSelect={() => onChange(null)}>The usual order</MenuItem>
        </>
      )}
    </Menu>
  );
}
