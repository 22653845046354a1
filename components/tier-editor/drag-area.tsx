import {
  DndContext,
  DragOverlay,
  PointerSensor,
  TraversalOrder,
  useDraggable,
  useSensor,
  useSensors,
  type CollisionDetection,
  type DragEndEvent,
} from "@dnd-kit/core";
import {
  createContext,
  use,
  useId,
  useState,
  type ComponentProps,
  type PointerEvent,
  type ReactNode,
} from "react";
import type { Place } from "./operations";
import { useEditor } from "./use-editor";

/** Candidates' ids, or the index of a tier. */
type Cargo = string[] | number;

const DragState = createContext<{ cargo: Cargo | null; over: Place | null }>({
  cargo: null,
  over: null,
});

const SENSOR = { activationConstraint: { distance: 5 } };
const AUTO_SCROLL = {
  threshold: { x: 0, y: 0.1 },
  layoutShiftCompensation: false,
  // The pane scrolls before the page does.
  order: TraversalOrder.ReversedTreeOrder,
};
const SILENT = {
  onDragStart: () => "",
  onDragOver: () => "",
  onDragEnd: () => "",
  onDragCancel: () => "",
};

/** Marks an element as somewhere to drop, and tells whether the pointer is over that place. */
export function useDropPlace(place: Place): { marker: { "data-place": string }; isOver: boolean } {
  const text = JSON.stringify(place);
  return { marker: { "data-place": text }, isOver: JSON.stringify(use(DragState).over) === text };
}

export function useCargo(): Cargo | null {
  return use(DragState).cargo;
}

/** A mouse can take a row anywhere. A finger takes it by the handle, and scrolls elsewhere. */
export function useDragRow(key: string, item: string | number): ComponentProps<"div"> {
  const { setNodeRef, listeners } = useDraggable({
    id: key,
    data: { item },
    disabled: useEditor().readOnly,
  });
  function onPointerDown(event: PointerEvent): void {
    const target = event.target as Element;
    const byMouse =
      event.pointerType === "mouse" &&
      !target.closest("input, button:not([data-grip]), [role=menu]");
    if (byMouse || target.closest("[data-handle]")) listeners?.onPointerDown(event);
  }
  return { ref: setNodeRef, onPointerDown };
}

export function DragArea({ children }: { children: ReactNode }): ReactNode {
  const { tiers, allowTies, selected, selection, describe, move, reorder, say } = useEditor();
  const [cargo, setCargo] = useState<Cargo | null>(null);
  const [over, setOver] = useState<Place | null>(null);

  // Rows come and go as a pane scrolls, so the page is asked what lies under the pointer.
  const locate: CollisionDetection = ({ pointerCoordinates: pointer }) => {
    const under = pointer && document.elementsFromPoint(pointer.x, pointer.y);
    const element = under?.map((hit) => hit.closest<HTMLElement>("[data-place]")).find(Boolean);
    if (!pointer || !element) return [];
    let place: Place = JSON.parse(element.dataset.place!);
    const isTier = typeof cargo === "number";
    if (place.kind === "tier" && (isTier || (!allowTies && tiers[place.index]?.members.length))) {
      const below = isTier ? place.index > cargo : element.dataset.row?.startsWith("candidate");
      place = { kind: "gap", index: place.index + (below ? 1 : 0) };
    }
    if (isTier && place.kind === "unranked") return [];
    return [{ id: place.kind === "unranked" ? "unranked" : "ranked", data: { place } }];
  };

  function finish(event?: DragEndEvent): void {
    const place: Place | undefined = event?.collisions?.[0]?.data?.place;
    if (place && Array.isArray(cargo)) move(cargo, place);
    else if (place?.kind === "gap" && typeof cargo === "number") {
      reorder(cargo, place.index > cargo ? place.index - 1 : place.index);
    }
    setCargo(null);
    setOver(null);
  }

  return (
    <DndContext
      id={useId()}
      sensors={useSensors(useSensor(PointerSensor, SENSOR))}
      autoScroll={AUTO_SCROLL}
      accessibility={{ announcements: SILENT }}
      collisionDetection={locate}
      onDragStart={({ active }) => {
        const item: string | number = active.data.current!.item;
        setCargo(typeof item === "number" ? item : selected.has(item) ? selection() : [item]);
      }}
      onDragMove={({ collisions }) => setOver(collisions?.[0]?.data?.place ?? null)}
      onDragEnd={finish}
      onDragCancel={() => finish()}
    >
      <DragState value={{ cargo, over }}>{children}</DragState>
      <DragOverlay dropAnimation={null}>
        {cargo !== null && (
          <div className="flex size-full cursor-grabbing items-center">
            <span className="bg-accent text-on-accent shadow-raised ml-10 truncate rounded-lg px-3 py-2 text-sm font-medium">
              {typeof cargo === "number" ? say`Tier ${cargo + 1}` : describe(cargo)}
            </span>
          </div>
        )}
      </DragOverlay>
    </DndContext>
  );
}
