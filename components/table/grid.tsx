"use client";

import {
  functionalUpdate,
  rowSelectionFeature,
  rowSortingFeature,
  tableFeatures,
  useTable,
  type ColumnDef,
  type RowSelectionState,
} from "@tanstack/react-table";
import { useMemo, useState, type ReactNode } from "react";
import { TableFrame, type ColumnLook } from "@/components/ui/table-frame";
import type { TableSource } from "@/lib/edge/tables/sources";
import { canSort, type ColumnShape, type View } from "@/lib/platform/tables/table";
import { addressOf } from "@/lib/platform/tables/view-address";
import { SelectionBar, Tick } from "./selection";
import { SortHeading } from "./sorting";
import { useShowView } from "./use-show-view";

interface GridRow {
  key: string;
  /** Names its checkbox. */
  name: string;
  cells: ReactNode[];
}

interface GridProps {
  caption: string;
  columns: (ColumnShape & ColumnLook)[];
  rows: GridRow[];
  totals?: ReactNode[];
  total: number;
  view: View;
  scope?: string;
  source?: TableSource;
  selectionActions?: ReactNode;
}

const features = tableFeatures({ rowSortingFeature, rowSelectionFeature });

const DIRECTIONS = { asc: "ascending", desc: "descending" } as const;

/** One page of rows, which the server has sorted and filtered, and what is selected on any page. */
export function Grid(props: GridProps): ReactNode {
  const { caption, columns, rows, total, view, source, selectionActions } = props;
  const show = useShowView(view, props.scope);
  const [picked, setPicked] = useState<RowSelectionState | "all">({});
  const rowSelection = useMemo<RowSelectionState>(
    () => (picked === "all" ? Object.fromEntries(rows.map(({ key }) => [key, true])) : picked),
    [picked, rows],
  );
  const sorting = useMemo(
    () => (view.sort ? [{ id: view.sort.key, desc: view.sort.descending }] : []),
    [view.sort],
  );
  const definitions = useMemo(
    () =>
      columns.map((column, at): ColumnDef<typeof features, GridRow> => ({
        id: column.key,
        accessorFn: (row) => row.cells[at],
        enableSorting: canSort(column),
        sortDescFirst: column.type !== undefined,
      })),
    [columns],
  );
  const table = useTable({
    features,
    columns: definitions,
    data: rows,
    getRowId: (row) => row.key,
    manualSorting: true,
    enableMultiSort: false,
    state: { sorting, rowSelection },
    onSortingChange(update) {
      const [next] = functionalUpdate(update, sorting);
      show({ sort: next ? { key: next.id, descending: next.desc } : null });
    },
    onRowSelectionChange: (update) => setPicked(functionalUpdate(update, rowSelection)),
  });

  const selects = source && selectionActions;
  const keys = Object.keys(rowSelection);
  const isPageSelected = table.getIsAllPageRowsSelected();
  const pageTick = {
    checked: isPageSelected,
    isMixed: !isPageSelected && table.getIsSomePageRowsSelected(),
    onChange: () => table.toggleAllPageRowsSelected(!isPageSelected),
  };
  return (
    <div className="flex flex-col gap-3">
      {selects && (
        <label className="text-muted flex items-center gap-3 px-3.25 text-sm sm:hidden print:hidden">
          <Tick {...pageTick} />
          Select this page
        </label>
      )}
      <TableFrame
        caption={caption}
        totals={props.totals}
        columns={table.getAllLeafColumns().map((column, at) => {
          const direction = column.getIsSorted();
          const look = columns[at];
          const align = look.type === "number" ? "right" : "left";
          const title = column.getCanSort() ? (
            <SortHeading {...{ align, direction }} onClick={() => column.toggleSorting()}>
              {look.header}
            </SortHeading>
          ) : undefined;
          const heading =
            selects && at === 0 ? (
              <div className="flex items-center gap-3">
                <Tick {...pageTick} aria-label="Select this page" className="max-sm:hidden" />
                {title ?? look.header}
              </div>
            ) : (
              title
            );
          return { ...look, align, heading, sort: direction ? DIRECTIONS[direction] : undefined };
        })}
        rows={table.getRowModel().rows.map((row) => {
          const { key, name, cells } = row.original;
          const isSelected = row.getIsSelected();
          const leading = selects ? (
            <div className="flex gap-3">
              <Tick
                aria-label={`Select ${name}`}
                checked={isSelected}
                onChange={row.getToggleSelectedHandler()}
              />
              <div className="min-w-0">{cells[0]}</div>
            </div>
          ) : (
            cells[0]
          );
          return { key, isSelected, cells: [leading, ...cells.slice(1)] };
        })}
      />
      {selects && keys.length > 0 && (
        <SelectionBar
          selection={{
            table: source.table,
            part: source.part,
            address: String(addressOf(view)),
            ...(picked === "all" ? { count: total } : { count: keys.length, keys }),
          }}
          total={total}
          onSelectAll={() => setPicked("all")}
          onClear={() => setPicked({})}
        >
          {selectionActions}
        </SelectionBar>
      )}
    </div>
  );
}
