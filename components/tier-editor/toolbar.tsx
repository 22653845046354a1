import { Keyboard, Redo2, Undo2, X } from "lucide-react";
import { useEffect, useEffectEvent, type ReactNode } from "react";
import { useAssessing } from "@/components/assessments/use-assessing";
import { ViewDialog } from "@/components/assessments/view-dialog";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { DescriptionList } from "@/components/ui/description-list";
import { Dialog } from "@/components/ui/dialog";
import { formatNumber } from "@/components/ui/format";
import { SearchInput } from "@/components/ui/search-input";
import { SaveState } from "./save-state";
import { useEditor } from "./use-editor";

const shortcuts = (allowTies: boolean): { label: string; value: string }[] => [
  { label: "↑ ↓ Home End", value: "Go from row to row" },
  { label: "Enter", value: "Rank a name, or choose where to move it" },
  {
    label: "Alt + ↑ ↓",
    value: allowTies
      ? "Move a name or a tier one step, into and out of ties"
      : "Move a name one step",
  },
  { label: "Delete", value: "Take a name off the list" },
  { label: "Shift + click", value: "Select a run of names" },
  { label: "Ctrl or ⌘ + Z", value: "Undo; with Shift, redo" },
];

export function Toolbar(): ReactNode {
  const { noun, query, setQuery, readOnly, allowTies } = useEditor();
  const isAssessed = useAssessing() !== null;
  return (
    <div className="flex items-center gap-2 print:hidden">
      <SearchInput
        label={`Search ${noun.many}`}
        placeholder="Search"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        className="min-w-0 flex-1 sm:max-w-xs"
      />
      {isAssessed && <ViewDialog />}
      {!readOnly && (
        <div className="ml-auto flex shrink-0 items-center gap-1">
          <SaveState isBrief={isAssessed} />
          <div className="flex">
            <History />
            <div className="max-sm:hidden">
              <Dialog
                trigger={<Keyboard />}
                triggerLabel="Keyboard shortcuts"
                variant="quiet"
                size="icon"
                title="Keyboard shortcuts"
              >
                <DescriptionList items={shortcuts(allowTies)} />
              </Dialog>
            </div>
          </div>
        </div>
      )}
    </div>
  );
}

function History(): ReactNode {
  const { draft, past, future, announce } = useEditor();

  function travel(way: "undo" | "redo"): void {
    const steps = way === "undo" ? past.length : future.length;
    draft[way]();
    announce(steps === 0 ? `Nothing to ${way}.` : `Change ${way}ne. ${steps - 1} more to ${way}.`);
  }

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
    if ((event.target as Element).closest("input[type=search], textarea, [role=dialog]")) return;
    event.preventDefault();
    travel(key === "y" || event.shiftKey ? "redo" : "undo");
  });
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);

  return (
    <>
      <Button
        variant="quiet"
        size="sm"
        aria-disabled={past.length === 0}
        title="Undo"
        onClick={() => travel("undo")}
      >
        <Undo2 />
        <span className="max-sm:sr-only lg:sr-only">Undo</span>
      </Button>
      <Button
        variant="quiet"
        size="sm"
        aria-disabled={future.length === 0}
        title="Redo"
        onClick={() => travel("redo")}
      >
        <Redo2 />
        <span className="max-sm:sr-only lg:sr-only">Redo</span>
      </Button>
    </>
  );
}

/** A name often lands out of sight: further down, or on the side that a phone is not showing. */
export function LatestChange(): ReactNode {
  const { news, selected, refusal } = useEditor();
  const isCovered = selected.size > 0 || refusal !== null;
  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-4 bottom-4 z-20 flex justify-center print:hidden"
    >
      {news?.text && (
        <p
          className={cn(
            "bg-ink text-canvas shadow-raised rounded-xl px-4 py-2 text-sm",
            isCovered && "sr-only",
          )}
        >
          {news.text}
        </p>
      )}
    </div>
  );
}

export function SelectionBar(): ReactNode {
  const { selected, selection, select, setMoving } = useEditor();
  if (selected.size === 0) return null;
  return (
    <div className="animate-appear bg-surface shadow-raised sticky bottom-4 z-20 mx-auto flex items-center gap-2 rounded-2xl border py-2 pr-2 pl-4">
      <p role="status" className="mr-2 text-sm font-medium">
        {formatNumber(selected.size)} selected
      </p>
      <Button onClick={() => setMoving(selection())}>Move selected</Button>
      <Button
        variant="quiet"
        size="icon"
        aria-label="Clear selection"
        onClick={() => select([...selected], false)}
      >
        <X />
      </Button>
    </div>
  );
}
