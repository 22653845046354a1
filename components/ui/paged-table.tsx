import type { ReactNode } from "react";
import type { Paged } from "@/lib/platform/paging";
import { DataTable, type Column } from "./data-table";
import { Pagination } from "./pagination";
import { SearchBox } from "./search-box";

interface PagedTableProps<Row> {
  /** A plural noun, such as "Applicants". */
  caption: string;
  columns: readonly Column<Row>[];
  page: Paged<Row>;
  rowKey: (row: Row) => string;
  /** The search that gave this page. */
  search: string;
  /** Shown when there are no rows at all, as opposed to none that match. */
  empty: ReactNode;
  /** Shown beside the search box. */
  filters?: ReactNode;
}

export function PagedTable<Row>(props: PagedTableProps<Row>): ReactNode {
  const { page, search, empty, filters, ...table } = props;
  return (
    <div className="flex flex-col gap-4">
      <div className="flex flex-wrap gap-2 empty:hidden">
        {(page.total > 0 || search) && (
          <SearchBox label={`Search ${table.caption.toLowerCase()}`} />
        )}
        {filters}
      </div>
      <DataTable
        {...table}
        rows={page.rows}
        empty={search ? `Nothing matches “${search}”` : empty}
      />
      <Pagination page={page.page} pageSize={page.pageSize} total={page.total} />
    </div>
  );
}
