import { Ellipsis, GripVertical, Plus } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { formatNumber } from "@/components/ui/format";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { useCargo, useDragRow, useDropPlace } from "./drag-area";
import { addTier, removeTier, renameTier } from "./operations";
import { tierKey, type RowOf } from "./rows";
import { useEditor, type Editor } from "./use-editor";

function insertTier({ tiers, apply, setQuery, focusRow, say }: Editor, index: number): void {
  apply(addTier(tiers, index), say`Tier ${index + 1} added.`);
  setQuery("");
  focusRow(tierKey(index));
}

export function TierRow({ row, tabIndex }: { row: RowOf<"tier">; tabIndex: number }): ReactNode {
  const { tiers, draft, readOnly, reorder, say } = useEditor();
  const { index, tier } = row;
  const drag = useDragRow(row.key, index);
  const { marker, isOver } = useDropPlace({ kind: "tier", index });

  function onKeyDown(event: KeyboardEvent): void {
    if (!event.altKey || (event.key !== "ArrowUp" && event.key !== "ArrowDown")) return;
    event.preventDefault();
    reorder(index, index + (event.key === "ArrowUp" ? -1 : 1));
  }

  return (
    <div
      {...drag}
      {...marker}
      data-row={row.key}
      onKeyDown={onKeyDown}
      className={cn(
        "flex h-full items-center gap-1 rounded-t-xl border px-1",
        isOver ? "border-accent bg-accent-soft" : "bg-sunken",
        readOnly && "px-4",
      )}
    >
      {!readOnly && (
        <span
          data-handle
          className="grid h-full w-9 shrink-0 cursor-grab touch-none place-items-center"
        >
          <GripVertical className="text-muted size-4" />
        </span>
      )}
      <h3 className="heading shrink-0 select-none">{say`Tier ${index + 1}`}</h3>
      {readOnly ? (
        <span className="text-muted flex-1 truncate px-2 text-sm">{tier.name}</span>
      ) : (
        <input
          type="text"
          data-main
          tabIndex={tabIndex}
          aria-label={say`Label of tier ${index + 1}`}
          placeholder="Add a label"
          maxLength={80}
          value={tier.name}
          onChange={(event) => draft.edit(renameTier(tiers, index, event.target.value), row.key)}
          className="placeholder:text-muted hover:bg-surface focus:bg-surface h-8 w-0 flex-1 truncate rounded-md px-2 outline-offset-0 placeholder:italic sm:text-sm"
        />
      )}
      {tier.members.length > 1 && (
        <span className="text-accent shrink-0 px-1 text-xs font-medium">
          {formatNumber(tier.members.length)} tied
        </span>
      )}
      {!readOnly && <TierMenu index={index} tabIndex={tabIndex} />}
    </div>
  );
}

function TierMenu({ index, tabIndex }: { index: number; tabIndex: number }): ReactNode {
  const editor = useEditor();
  const { tiers, apply, reorder, select, focusRow, say } = editor;
  const last = tiers.length - 1;
  const moves = { up: index - 1, down: index + 1, "to the top": 0, "to the bottom": last };

  function remove(): void {
    apply(
      removeTier(tiers, index),
      say`Tier ${index + 1} removed. Its members are no longer ranked.`,
    );
    focusRow(tierKey(Math.max(0, index - 1)));
  }

  return (
    <Menu
      trigger={<Ellipsis />}
      triggerLabel={say`Options for tier ${index + 1}`}
      size="icon"
      tabIndex={tabIndex}
    >
      {Object.entries(moves).map(([where, to]) => (
        <MenuItem
          key={where}
          disabled={to === index || to < 0 || to > last}
          onSelect={() => reorder(index, to)}
        >
          Move {where}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem onSelect={() => insertTier(editor, index)}>{say("Add a tier above")}</MenuItem>
      <MenuItem onSelect={() => insertTier(editor, index + 1)}>{say("Add a tier below")}</MenuItem>
      <MenuItem onSelect={() => select(tiers[index].members, true)}>
        {say("Select all in this tier")}
      </MenuItem>
      <MenuSeparator />
      <MenuItem danger onSelect={remove}>
        {say("Remove tier")}
      </MenuItem>
    </Menu>
  );
}

export function VacancyRow({ index }: { index: number }): ReactNode {
  const { say } = useEditor();
  const { marker, isOver } = useDropPlace({ kind: "tier", index });
  return (
    <p
      {...marker}
      className={cn(
        "text-muted flex h-full items-center rounded-b-xl border-x border-b px-4 text-sm",
        isOver && "bg-accent-soft",
      )}
    >
      {say("Nobody here yet. Empty tiers do not count.")}
    </p>
  );
}

export function GapRow({ row }: { row: RowOf<"gap"> }): ReactNode {
  const { say } = useEditor();
  const dragging = useCargo() !== null;
  const { marker, isOver } = useDropPlace({ kind: "gap", index: row.index });
  if (row.last) {
    return (
      <div {...marker} className="h-full py-3">
        {dragging && (
          <p
            className={cn(
              "border-line-strong text-muted grid h-full place-items-center rounded-xl border border-dashed text-sm",
              isOver && "border-accent bg-accent-soft",
            )}
          >
            {say("Drop here for a new last tier")}
          </p>
        )}
      </div>
    );
  }
  // While dragging, the gap reaches a little into its neighbours to be easier to hit.
  return (
    <div
      {...marker}
      className={cn("absolute inset-0 flex items-center", dragging && "-inset-y-1.5 z-10")}
    >
      {isOver && <div className="bg-accent h-1 w-full rounded-full" />}
    </div>
  );
}

export function AddTierButton(): ReactNode {
  const editor = useEditor();
  return (
    <Button variant="secondary" size="sm" onClick={() => insertTier(editor, editor.tiers.length)}>
      <Plus />
      {editor.say("Add tier")}
    </Button>
  );
}
