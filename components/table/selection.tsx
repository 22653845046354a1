"use client";

import { X } from "lucide-react";
import { createContext, use, type ComponentProps, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { formatNumber } from "@/components/ui/format";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { Selection } from "@/lib/edge/tables/sources";

interface Selected {
  selection: Selection;
  onClear: () => void;
}

const SelectedRows = createContext<Selected | null>(null);

/** For the `selectionActions` of a table. */
export function useSelection(): Selected {
  const selected = use(SelectedRows);
  if (!selected) throw new Error("This belongs among a table's selectionActions.");
  return selected;
}

export function Tick(props: ComponentProps<"input"> & { isMixed?: boolean }): ReactNode {
  const { isMixed = false, className, ...input } = props;
  return (
    <input
      type="checkbox"
      inert={!useHydrated()}
      ref={(element) => {
        if (element) element.indeterminate = isMixed;
      }}
      className={cn("size-5 shrink-0 sm:my-0.5 sm:size-4 print:hidden", className)}
      {...input}
    />
  );
}

interface SelectionBarProps extends Selected {
  /** How many rows match. */
  total: number;
  onSelectAll: () => void;
  children: ReactNode;
}

/** Stays in sight at the foot of the screen, so that ticking a row never moves the others. */
export function SelectionBar(props: SelectionBarProps): ReactNode {
  const { selection, total, onSelectAll, onClear, children } = props;
  return (
    <section
      aria-label="Selected rows"
      className="bg-surface shadow-raised border-accent/40 sticky bottom-3 z-10 flex flex-wrap items-center gap-x-3 gap-y-1.5 rounded-xl border p-2 pl-3 text-sm print:hidden"
    >
      <p role="status" className="font-medium tabular-nums">
        {formatNumber(selection.count)} selected
      </p>
      {selection.count < total && (
        <button type="button" className="link min-h-8" onClick={onSelectAll}>
          Select all {formatNumber(total)}
        </button>
      )}
      <div className="flex flex-wrap gap-1.5 max-sm:order-last max-sm:w-full sm:ml-auto">
        <SelectedRows value={{ selection, onClear }}>{children}</SelectedRows>
      </div>
      <Button
        variant="quiet"
        size="icon"
        aria-label="Clear the selection"
        className="max-sm:ml-auto"
        onClick={onClear}
      >
        <X />
      </Button>
    </section>
  );
}
