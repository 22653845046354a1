import type { Key, ReactNode } from "react";
import { cn } from "./cn";

export interface ColumnLook {
  header: string;
  align?: "left" | "right";
  /** For a column of buttons: the header is only read out. */
  hideHeader?: boolean;
  /** On a phone it takes a line of its own. */
  wide?: boolean;
}

interface TableFrameProps {
  /** Names the table for screen readers. */
  caption: string;
  columns: readonly (ColumnLook & { heading?: ReactNode; sort?: "ascending" | "descending" })[];
  rows: readonly { key: Key; cells: ReactNode[]; isSelected?: boolean }[];
  totals?: ReactNode[];
}

const ROW =
  "max-sm:flex max-sm:flex-wrap max-sm:items-baseline max-sm:gap-x-4 max-sm:gap-y-0.5 max-sm:px-3 max-sm:py-2.5";

/** On a phone each row becomes a block: the first cell its title, the others labelled values. */
export function TableFrame({ caption, columns, rows, totals }: TableFrameProps): ReactNode {
  const cellsOf = (cells: ReactNode[]): ReactNode =>
    columns.map((column, index) => (
      <Cell key={index} column={column} leading={index === 0}>
        {cells[index]}
      </Cell>
    ));
  return (
    <div
      role="group"
      aria-label={caption}
      tabIndex={0}
      className="scroll-shadows bg-surface relative overflow-x-auto rounded-xl border"
    >
      <table className="w-full text-left text-sm max-sm:block">
        <caption className="sr-only">{caption}</caption>
        <thead className="bg-sunken/60 border-b max-sm:sr-only">
          <tr>
            {columns.map(({ header, heading, sort, align, hideHeader }, index) => (
              <th
                key={index}
                scope="col"
                aria-sort={sort}
                className={cn(
                  "text-muted px-3 py-2.5 text-xs font-semibold lg:px-4",
                  align === "right" && "text-right",
                )}
              >
                {heading ?? <span className={cn(hideHeader && "sr-only")}>{header}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y max-sm:block">
          {rows.map(({ key, cells, isSelected }) => (
            <tr key={key} className={cn(ROW, isSelected && "bg-accent-soft/60")}>
              {cellsOf(cells)}
            </tr>
          ))}
        </tbody>
        {totals && (
          <tfoot className="bg-sunken/60 border-t font-medium max-sm:block">
            <tr className={ROW}>{cellsOf(totals)}</tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

function Cell(props: { column: ColumnLook; leading: boolean; children: ReactNode }): ReactNode {
  const { column, leading, children } = props;
  return (
    <td
      data-label={column.header}
      className={cn(
        "max-sm:min-w-0 max-sm:has-[>div:empty]:hidden sm:px-3 sm:py-2.5 lg:px-4",
        column.align === "right" && "tabular-nums sm:text-right",
        (leading || column.wide) && "max-sm:w-full",
        column.hideHeader && "max-sm:[&_button]:border-line max-sm:mt-0.5 max-sm:ml-auto",
        // Or a table that scrolls would stack its buttons, and every row would be tall.
        column.hideHeader && "sm:max-lg:*:ml-auto sm:max-lg:*:w-max",
        leading && "font-medium",
        !leading &&
          !column.hideHeader &&
          "max-sm:before:text-muted max-sm:flex max-sm:items-baseline max-sm:gap-x-1.5 max-sm:before:max-w-44 max-sm:before:shrink-0 max-sm:before:text-xs max-sm:before:content-[attr(data-label)]",
      )}
    >
      <div className="min-w-0">{children}</div>
    </td>
  );
}
