import Link from "next/link";
import type { ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { EmptyState } from "@/components/ui/empty-state";
import { formatNumber } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { Pagination } from "@/components/ui/pagination";
import type { TableSource } from "@/lib/edge/tables/sources";
import {
  isNarrowed,
  shownColumns,
  shownValue,
  type ColumnShape,
  type TableColumn,
  type TablePage,
} from "@/lib/platform/tables/table";
import { addressOf } from "@/lib/platform/tables/view-address";
import { Grid } from "./grid";
import { Toolbar } from "./toolbar";

export interface TableProps<Row> {
  /** A plural noun, such as "Applicants". */
  caption: string;
  page: TablePage<Row>;
  /** Where the server finds these rows again, for a file or an action on a selection. */
  source?: TableSource;
  /** The one that `tableQuery` was given. */
  scope?: string;
  /** Shown when there are no rows at all, as opposed to none that match. */
  empty: ReactNode;
  /** By column, in place of its plain value. */
  cells?: Record<string, (row: Row) => ReactNode>;
  linkOf?: (column: TableColumn<Row>, row: Row) => string | undefined;
  /** A row's buttons. */
  actions?: (row: Row) => ReactNode;
  /** Makes rows selectable. These buttons find the selection through `useSelection`. */
  selectionActions?: ReactNode;
  /** Shown at the end of the toolbar. */
  tools?: ReactNode;
}

/** Without its functions and SQL, which cannot go to the browser. */
function shapeOf(column: ColumnShape): ColumnShape {
  const { key, header, type, options, mayBeEmpty, shown, sorts, filters } = column;
  return { key, header, type, options, mayBeEmpty, shown, sorts, filters };
}

function plainCell<Row>(column: TableColumn<Row>, row: Row): ReactNode {
  const value = shownValue(column, row);
  if (value instanceof Date) {
    // The time and its zone may go below the date, so that the column stays narrow.
    return (
      <span className="inline-block min-w-36">
        <LocalTime value={value} format="short" />
      </span>
    );
  }
  if (typeof value === "number") return formatNumber(value);
  return value ? <bdi>{value}</bdi> : column.ifEmpty;
}

/** A table that searches, sorts, filters, pages and downloads, with its state in the address. */
export function Table<Row>(props: TableProps<Row>): ReactNode {
  const { caption, page, source, scope, empty, cells, linkOf, actions, selectionActions } = props;
  const { view, ignored, total, totals } = page;
  const shown = shownColumns(page.columns, view);
  const columns = shown.filter(({ under }) => !under);

  function cellOf(column: TableColumn<Row>, row: Row): ReactNode {
    const content = cells?.[column.key] ? cells[column.key](row) : plainCell(column, row);
    const href = linkOf?.(column, row);
    const lines = shown.filter(
      (line) =>
        line.under === column.key && line.value(row) && line.value(row) !== column.value(row),
    );
    if (!href && lines.length === 0) return content;
    return (
      <div className="flex-wrap items-baseline gap-x-2 max-sm:flex">
        <div className="min-w-0">
          {href ? (
            <Link href={href} prefetch={false} className="link max-sm:inline-block max-sm:py-0.5">
              {content}
            </Link>
          ) : (
            content
          )}
        </div>
        {lines.map((line) => (
          <span
            key={line.key}
            className={cn(
              "text-muted block min-w-0 text-xs font-normal",
              line.wide && "wrap-anywhere",
            )}
          >
            {plainCell(line, row)}
          </span>
        ))}
      </div>
    );
  }

  const file = source && `/tables?${new URLSearchParams({ ...source })}&${addressOf(view)}`;
  const ifNone = !isNarrowed(view)
    ? empty
    : view.q
      ? `Nothing matches “${view.q}”`
      : "Nothing matches these filters";
  return (
    <div className="flex flex-col gap-3">
      {ignored.length > 0 && (
        <Notice tone="warning" role="status" title="Part of this address was not applied">
          This table cannot use {ignored.join(" or ")}.
        </Notice>
      )}
      {(total > 0 || isNarrowed(view)) && (
        <Toolbar {...{ caption, view, scope, total, file }} columns={page.columns.map(shapeOf)}>
          {props.tools}
        </Toolbar>
      )}
      {total === 0 && (typeof ifNone === "string" ? <EmptyState title={ifNone} /> : ifNone)}
      {total > 0 && (
        <Grid
          // A selection never outlives the filter under which it was made.
          key={JSON.stringify([view.q, view.filters])}
          {...{ caption, view, scope, total, source, selectionActions }}
          columns={[
            ...columns.map((column) => ({ ...shapeOf(column), wide: column.wide })),
            ...(actions
              ? [{ key: "actions", header: "Actions", hideHeader: true, sorts: false as const }]
              : []),
          ]}
          rows={page.rows.map((row, at) => ({
            key: page.keys[at],
            name: String(shownValue(columns[0], row)),
            cells: [
              ...columns.map((column) => cellOf(column, row)),
              ...(actions ? [actions(row)] : []),
            ],
          }))}
          totals={
            totals && total > 1
              ? columns.map(({ key }, at) =>
                  at === 0 ? "Total" : key in totals ? formatNumber(totals[key]) : null,
                )
              : undefined
          }
        />
      )}
      <Pagination page={page.page} pageSize={page.pageSize} total={total} scope={scope} />
    </div>
  );
}
