import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Table, type TableProps } from "@/components/table/table";
import type { TableName } from "@/lib/edge/tables/read-table";
import { findNamed } from "@/lib/office/tables/find-named";
import type { Named, TableColumn } from "@/lib/platform/tables/table";
import { selectionActionsOf } from "./selection-actions";

interface CycleTableProps<Row> extends Omit<
  TableProps<Row>,
  "source" | "linkOf" | "selectionActions"
> {
  cycleId: string;
  /** Without it, the rows can be neither downloaded nor selected. */
  table?: TableName;
  part?: string;
}

/** One of a cycle's tables for the office, in which every name leads to its page. */
export async function CycleTable<Row>(props: CycleTableProps<Row>): Promise<ReactNode> {
  const { cycleId, table, part, ...rest } = props;
  const { columns, rows } = props.page;
  const codes: Record<Named, string[]> = { applicants: [], programs: [], institutions: [] };
  for (const [named, code] of columns.flatMap(({ names }) => (names ? rows.map(names) : []))) {
    if (code) codes[named].push(code);
  }
  const ids = await load(findNamed, { cycleId, ...codes });

  function linkOf({ names }: TableColumn<Row>, row: Row): string | undefined {
    const [named, code] = names?.(row) ?? [];
    const id = named && code && ids[named].get(code);
    if (!id) return undefined;
    return `${named === "institutions" ? "" : `/admin/cycles/${cycleId}`}/${named}/${id}`;
  }

  return (
    <Table
      {...rest}
      source={table && { table, of: cycleId, ...(part && { part }) }}
      linkOf={linkOf}
      selectionActions={table && (await selectionActionsOf(cycleId, table))}
    />
  );
}
