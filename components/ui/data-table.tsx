import type { Key, ReactNode } from "react";
import { cn } from "./cn";
import { EmptyState } from "./empty-state";
import { formatNumber } from "./format";

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  align?: "left" | "right";
  /** For a column of buttons: the header is only read out. */
  hideHeader?: boolean;
  /** On a phone it takes a line of its own. */
  wide?: boolean;
}

interface DataTableProps<Row> {
  /** Names the table for screen readers. */
  caption: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  rowKey?: (row: Row) => Key;
  empty?: ReactNode;
}

/** On a phone each row becomes a block: the first cell its title, the others labelled values. */
export function DataTable<Row>(props: DataTableProps<Row>): ReactNode {
  const { caption, columns, rows, rowKey, empty = "Nothing to show" } = props;
  if (rows.length === 0) return typeof empty === "string" ? <EmptyState title={empty} /> : empty;
  return (
    <div
      role="group"
      aria-label={caption}
      tabIndex={0}
      className="bg-surface relative overflow-x-auto rounded-xl border"
    >
      <table className="w-full text-left text-sm max-sm:block">
        <caption className="sr-only">{caption}</caption>
        <thead className="bg-sunken/60 border-b max-sm:sr-only">
          <tr>
            {columns.map(({ header, align, hideHeader }, index) => (
              <th
                key={index}
                scope="col"
                className={cn(
                  "text-muted px-4 py-2.5 text-xs font-semibold",
                  align === "right" && "text-right",
                )}
              >
                <span className={cn(hideHeader && "sr-only")}>{header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y max-sm:block">
          {rows.map((row, rowIndex) => (
            <tr
              key={rowKey?.(row) ?? rowIndex}
              className="max-sm:flex max-sm:flex-wrap max-sm:gap-x-6 max-sm:gap-y-2 max-sm:px-4 max-sm:py-3"
            >
              {columns.map((column, index) => (
                <Cell key={index} column={column} row={row} leading={index === 0} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Cell<Row>(props: { column: Column<Row>; row: Row; leading: boolean }): ReactNode {
  const { column, row, leading } = props;
  const content = column.cell(row);
  return (
    <td
      data-label={column.header}
      className={cn(
        "max-sm:min-w-0 max-sm:has-[>div:empty]:hidden sm:px-4 sm:py-3",
        column.align === "right" && "tabular-nums sm:text-right",
        (leading || column.wide || column.hideHeader) && "max-sm:w-full",
        column.hideHeader && "max-sm:[&_button]:border-line",
        leading && "font-medium",
        !leading &&
          !column.hideHeader &&
          "max-sm:before:text-muted max-sm:before:block max-sm:before:text-xs max-sm:before:content-[attr(data-label)]",
      )}
    >
      <div className="min-w-0">{typeof content === "number" ? formatNumber(content) : content}</div>
    </td>
  );
}
