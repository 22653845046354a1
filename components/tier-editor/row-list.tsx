import { useDroppable } from "@dnd-kit/core";
import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import {
  useCallback,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import { cn } from "@/components/ui/cn";
import { formatNumber } from "@/components/ui/format";
import { CandidateRow } from "./candidate-row";
import { useDropPlace } from "./drag-area";
import { candidateKey, takesFocus } from "./rows";
import { GapRow, TierRow, VacancyRow } from "./tier-row";
import { useEditor } from "./use-editor";

const STEPS: Partial<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

/** Draws only the rows in view. Tab reaches one row, and the arrow keys the others. */
export function RowList({
  side,
  empty,
}: {
  side: "ranked" | "unranked";
  empty: ReactNode;
}): ReactNode {
  const {
    rows: { [side]: rows },
    tiers,
    readOnly,
    focusRequest,
    focusRow,
    news,
  } = useEditor();
  const scroller = useRef<HTMLDivElement>(null);
  const [lastKey, setLastKey] = useState("");
  const { setNodeRef } = useDroppable({ id: side });
  const { marker, isOver } = useDropPlace(
    side === "ranked" ? { kind: "gap", index: tiers.length } : { kind: "unranked" },
  );

  const currentKey = focusRequest?.key ?? lastKey;
  const known = rows.findIndex((row) => row.key === currentKey);
  const current = known < 0 ? rows.findIndex(takesFocus) : known;

  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => rows[index].height,
    getItemKey: useCallback((index: number) => rows[index].key, [rows]),
    // The current row stays drawn when scrolled away, or it would lose its focus or its drag.
    rangeExtractor: useCallback(
      (range: Parameters<typeof defaultRangeExtractor>[0]) =>
        [...new Set([...defaultRangeExtractor(range), Math.max(0, current)])].sort((a, b) => a - b),
      [current],
    ),
    initialRect: { width: 0, height: 600 },
    overscan: 8,
    useFlushSync: false,
  });

  useEffect(() => {
    if (!focusRequest) return;
    const row = scroller.current?.querySelector(`[data-row="${CSS.escape(focusRequest.key)}"]`);
    const control = row?.querySelector<HTMLElement>("[data-main]");
    control?.focus();
    // A closing menu or dialog may yet hand the focus back to where it came from.
    const timer = setTimeout(() => {
      if (!row?.contains(document.activeElement)) control?.focus();
      focusRow(null);
    });
    return () => clearTimeout(timer);
  }, [focusRequest, focusRow]);

  const reveal = useEffectEvent((id: string) => {
    const index = rows.findIndex((row) => row.key === candidateKey(id));
    if (index >= 0) virtualizer.scrollToIndex(index);
  });
  useEffect(() => {
    if (news?.about) reveal(news.about);
  }, [news]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    const typing =
      (event.target as Element).matches("input[type=text]") && Math.abs(step ?? 0) !== 1;
    if (!step || typing || readOnly || event.altKey || event.defaultPrevented) return;
    event.preventDefault();
    const stops = rows.filter(takesFocus);
    const target = stops.indexOf(rows[current]) + step;
    focusRow(stops[Math.max(0, Math.min(stops.length - 1, target))]?.key ?? null);
  }

  return (
    <div
      ref={scroller}
      {...marker}
      tabIndex={readOnly ? 0 : undefined}
      onKeyDown={onKeyDown}
      className={cn(
        "max-h-[max(20rem,100dvh-8rem)] min-h-56 grow overflow-y-auto rounded-b-2xl px-1.5 -outline-offset-2 sm:px-3",
        isOver && (side === "unranked" || rows.length === 0) && "bg-accent-soft",
      )}
    >
      {rows.length === 0 ? (
        <p className="text-muted mx-auto max-w-xs px-4 py-16 text-center text-sm">{empty}</p>
      ) : (
        <div ref={setNodeRef} className="relative" style={{ height: virtualizer.getTotalSize() }}>
          {virtualizer.getVirtualItems().map(({ index, key, start, size }) => {
            const row = rows[index];
            const tabIndex = index === current ? 0 : -1;
            return (
              <div
                key={key}
                className="absolute inset-x-0"
                style={{ top: start, height: size }}
                onFocus={() => setLastKey(row.key)}
                onPointerDown={() => takesFocus(row) && setLastKey(row.key)}
              >
                {row.kind === "candidate" && <CandidateRow row={row} tabIndex={tabIndex} />}
                {row.kind === "tier" && <TierRow row={row} tabIndex={tabIndex} />}
                {row.kind === "vacancy" && <VacancyRow index={row.index} />}
                {row.kind === "heading" && (
                  <h3 className="eyebrow flex h-full items-end gap-2 border-b px-2 pb-1.5">
                    {row.title} <span className="font-normal">{formatNumber(row.count)}</span>
                  </h3>
                )}
                {row.kind === "gap" && <GapRow row={row} />}
              </div>
            );
          })}
        </div>
      )}
    </div>
  );
}
