import { GripVertical, Plus, X } from "lucide-react";
import type { KeyboardEvent, MouseEvent, ReactNode } from "react";
import { ApplicantSummary } from "@/components/assessments/applicant-summary";
import { useAssessing } from "@/components/assessments/use-assessing";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { useCargo, useDragRow, useDropPlace } from "./drag-area";
import { lastPlace, nextPlace } from "./operations";
import { candidateKey, idsIn, takesTwoLines, type RowOf } from "./rows";
import { useEditor } from "./use-editor";

export function CandidateRow({
  row,
  tabIndex,
}: {
  row: RowOf<"candidate">;
  tabIndex: number;
}): ReactNode {
  const {
    tiers,
    rows,
    allowTies,
    readOnly,
    selected,
    selection,
    toggle,
    move,
    setMoving,
    focusRow,
    describe,
    news,
    say,
    unseen,
    whyFull,
  } = useEditor();
  const isAssessed = useAssessing() !== null;
  const { id, name, detail } = row.candidate;
  const label = describe([id]);
  const ranked = row.index !== null;
  const drag = useDragRow(row.key, id);
  const cargo = useCargo();
  const { marker, isOver } = useDropPlace(
    row.index === null ? { kind: "unranked" } : { kind: "tier", index: row.index },
  );

  /** The focus stays on this side, so that a run of names can be dealt with key by key. */
  function changeSide(keepFocus: boolean): void {
    const ids = idsIn(ranked ? rows.ranked : rows.unranked);
    const at = ids.indexOf(id);
    move([id], ranked ? { kind: "unranked" } : lastPlace(tiers));
    if (keepFocus) focusRow(candidateKey(ids[at + 1] ?? ids[at - 1] ?? id));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (ranked && (event.key === "Delete" || event.key === "Backspace")) return changeSide(true);
    if (!event.altKey || (event.key !== "ArrowUp" && event.key !== "ArrowDown")) return;
    event.preventDefault();
    const place = nextPlace(tiers, id, event.key === "ArrowUp" ? -1 : 1, allowTies);
    if (place) move([id], place);
    focusRow(row.key);
  }

  const handle = (
    <Button
      variant="quiet"
      size="icon"
      data-handle
      data-main={ranked || undefined}
      tabIndex={tabIndex}
      aria-label={`Move ${label}${row.index === null ? "" : say`, in tier ${row.index + 1}`}`}
      title={allowTies ? "Drag, or press to choose a tier" : "Drag, or press to move"}
      className="text-muted h-11 cursor-grab touch-none -outline-offset-2"
      onClick={() => setMoving(selected.has(id) ? selection() : [id])}
    >
      <GripVertical />
    </Button>
  );

  return (
    <div
      {...drag}
      {...marker}
      data-row={row.key}
      onKeyDown={onKeyDown}
      className={cn(
        "flex h-full items-center px-1 sm:gap-1",
        ranked ? "bg-surface border-x border-b" : "border-b",
        row.last && "rounded-b-xl",
        readOnly ? "px-4" : "cursor-grab select-none",
        (selected.has(id) || (ranked && isOver) || news?.about === id) && "bg-accent-soft",
        Array.isArray(cargo) && cargo.includes(id) && "*:opacity-40",
      )}
    >
      {!readOnly && (
        <>
          {handle}
          <label className="grid h-11 w-8 shrink-0 cursor-pointer place-items-center">
            <input
              type="checkbox"
              tabIndex={tabIndex}
              aria-label={`Select ${label}`}
              checked={selected.has(id)}
              onChange={(event) => toggle(id, (event.nativeEvent as PointerEvent).shiftKey)}
              className="size-4"
            />
          </label>
        </>
      )}
      {isAssessed ? (
        <ApplicantSummary
          candidate={row.candidate}
          among={() => idsIn(ranked ? rows.ranked : rows.unranked)}
          isNew={ranked && unseen?.has(id)}
          tabIndex={readOnly ? undefined : tabIndex}
        />
      ) : (
        <div className="min-w-0 flex-1 pr-1" title={detail ? `${name}\n${detail}` : name}>
          {(row.candidate.halves ?? [row.candidate]).map((part, side) => (
            <div key={side}>
              <p className="flex text-sm font-medium">
                {"member" in part && (
                  <>
                    <bdi className="max-w-2/5 shrink-0 truncate">{part.member}</bdi>
                    <span className="shrink-0 whitespace-pre">: </span>
                  </>
                )}
                <bdi
                  className={cn(
                    "min-w-0 text-left",
                    takesTwoLines(row.candidate) ? "line-clamp-2" : "truncate",
                  )}
                >
                  {part.name}
                </bdi>
              </p>
              {part.detail && <p className="text-muted truncate text-xs">{part.detail}</p>}
              {"ineligible" in part && part.ineligible && (
                <p className="text-warning text-xs font-medium">Not eligible. {part.ineligible}</p>
              )}
            </div>
          ))}
        </div>
      )}
      {!readOnly && (
        <Button
          variant={ranked ? "quiet" : "secondary"}
          size={ranked ? "icon" : "sm"}
          data-main={!ranked || undefined}
          tabIndex={tabIndex}
          aria-label={ranked ? `Unrank ${label}` : `Rank ${label}`}
          aria-disabled={!ranked && whyFull !== undefined}
          title={ranked ? undefined : whyFull}
          className={ranked ? "text-muted" : "min-h-9 gap-1"}
          onClick={(event: MouseEvent) => changeSide(event.detail === 0)}
        >
          {ranked ? (
            <X />
          ) : (
            <>
              <Plus />
              Rank
            </>
          )}
        </Button>
      )}
    </div>
  );
}
