import type { Key, ReactNode } from "react";
import { EmptyState } from "./empty-state";
import { formatNumber } from "./format";
import { TableFrame, type ColumnLook } from "./table-frame";

export interface Column<Row> extends ColumnLook {
  cell: (row: Row) => ReactNode;
}

interface DataTableProps<Row> {
  /** Names the table for screen readers. */
  caption: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  rowKey?: (row: Row) => Key;
  empty?: ReactNode;
}

/** For figures in a fixed order: a comparison, a preview, a page to print. Others use `Table`. */
export function DataTable<Row>(props: DataTableProps<Row>): ReactNode {
  const { caption, columns, rows, rowKey, empty = "Nothing to show" } = props;
  if (rows.length === 0) return typeof empty === "string" ? <EmptyState title={empty} /> : empty;
  return (
    <TableFrame
      caption={caption}
      columns={columns}
      rows={rows.map((row, index) => ({
        key: rowKey?.(row) ?? index,
        cells: columns.map(({ cell }) => {
          const content = cell(row);
          return typeof content === "number" ? formatNumber(content) : content;
        }),
      }))}
    />
  );
}
