"use client";

import { Download, X } from "lucide-react";
import type { ReactNode } from "react";
import { countOf } from "@/components/ui/format";
import { Menu, MenuItem } from "@/components/ui/menu";
import { SearchBox } from "@/components/ui/search-box";
import {
  canSort,
  choicesOf,
  filterOf,
  isNarrowed,
  rangeOf,
  type ColumnShape,
  type View,
} from "@/lib/platform/tables/table";
import { FilterDialog } from "./filter-dialog";
import { SortMenu, TOOL_MENU } from "./sorting";
import { useShowView } from "./use-show-view";

interface ToolbarProps {
  caption: string;
  columns: ColumnShape[];
  view: View;
  scope?: string;
  total: number;
  /** The address of these rows as a file, but for its format. */
  file?: string;
  children?: ReactNode;
}

function inWords(column: ColumnShape, values: string[]): string {
  const chosen = choicesOf(column).filter(({ value }) => values.includes(value));
  if (chosen.length > 0) return chosen.map(({ label }) => label).join(" or ");
  const range = filterOf(column) === "range" && rangeOf(values[0]);
  if (!range) return `contains “${values[0]}”`;
  const { least, most } = range;
  if (!least || !most) return least ? `at least ${least}` : `at most ${most}`;
  return least === most ? least : `${least} to ${most}`;
}

export function Toolbar(props: ToolbarProps): ReactNode {
  const { caption, columns, view, scope, total, file } = props;
  const show = useShowView(view, scope);
  const filtered = columns.filter(({ key }) => Object.hasOwn(view.filters, key));
  const without = (key: string): View["filters"] =>
    Object.fromEntries(Object.entries(view.filters).filter(([other]) => other !== key));
  return (
    <>
      <div className="flex flex-wrap items-center gap-2 print:hidden">
        <SearchBox
          label={`Search ${caption.toLowerCase()}`}
          scope={scope}
          className="min-w-0 flex-1 basis-36 sm:mr-auto"
        />
        {columns.some((column) => filterOf(column) || column.shown) && (
          <FilterDialog {...{ caption, columns, view }} onChange={show} />
        )}
        <SortMenu
          columns={columns.filter(canSort)}
          sort={view.sort}
          onChange={(sort) => show({ sort })}
        />
        {file && total > 0 && (
          <Menu
            {...TOOL_MENU}
            trigger={
              <>
                <Download />
                <span className="max-sm:sr-only">Download</span>
              </>
            }
          >
            <MenuItem download href={`${file}&format=xlsx`}>
              {countOf(total, "row")}, as a workbook
            </MenuItem>
            <MenuItem download href={`${file}&format=csv`}>
              {countOf(total, "row")}, as CSV
            </MenuItem>
          </Menu>
        )}
        {props.children}
      </div>
      {isNarrowed(view) && (
        <div className="flex flex-wrap items-center gap-2 text-sm">
          <p role="status" className="text-muted tabular-nums">
            {countOf(total, "row matches", "rows match")}
          </p>
          {filtered.map((column) => (
            <button
              key={column.key}
              type="button"
              onClick={() => show({ filters: without(column.key) })}
              className="bg-accent-soft text-accent hover:text-accent-hover inline-flex min-h-8 max-w-full items-center gap-1.5 rounded-2xl py-1 pr-2 pl-3 text-left font-medium"
            >
              <span className="min-w-0">
                <span className="sr-only">Remove the filter </span>
                {column.header}: {inWords(column, view.filters[column.key])}
              </span>
              <X className="size-3.5 shrink-0" />
            </button>
          ))}
        </div>
      )}
    </>
  );
}
