import type { Findings } from "./findings";
import type { Grid } from "./grids/grid";
import { viewOf } from "./grids/view";
import { findHeader } from "./guess/find-header";
import type { Recall } from "./guess/guess-reading";
import { toldRoles } from "./guess/told-roles";
import type { ColumnReading, Frame, TableReading } from "./reading";

/** Finds a grid's earlier reading by its headings, and among equals by its name. */
export function recallFrom(tables: readonly TableReading[], findings: Findings): Recall {
  return (grid) => {
    const { name } = grid.source;
    const isChanged = ["sheet", "header", "lists", "rows", "choices"].some(
      (flag) => findings.answers[`${flag}:${name}`],
    );
    const fitting = isChanged ? [] : tables.flatMap((table) => fit(table, grid) ?? []);
    // Both parties' tables may have the same headings, and then only the name tells them apart.
    const isAlone = fitting.every(
      ({ holds, layout }) => holds === fitting[0].holds && layout !== "matrix",
    );
    const reading =
      fitting.find((table) => table.name === name) ?? (isAlone ? fitting[0] : undefined);
    return (
      reading && {
        reading: { ...reading, name },
        stands: toldRoles(viewOf(grid, reading), findings).size === 0,
      }
    );
  };
}

function fit(table: TableReading, grid: Grid): TableReading | undefined {
  const { headerRows, firstRow, turned, labelColumn, columns } = table;
  const saved: Frame = { headerRows, firstRow, turned, labelColumn };
  if (table.holds === "ignore") return table.name === grid.source.name ? table : undefined;
  if (headerRows.length === 0) {
    if (table.name !== grid.source.name) return undefined;
    // Lists without a header may have grown longer.
    const last = columns.at(-1);
    const more = (at: number): ColumnReading =>
      last?.role === "choice"
        ? { heading: "", role: "choice", position: (last.position ?? at) + at }
        : { heading: "", role: "other" };
    const { headings } = viewOf(grid, saved);
    const grows = headings.length > columns.length && last?.role !== "choice";
    return grows
      ? undefined
      : { ...table, columns: headings.map((_, at) => columns[at] ?? more(at)) };
  }
  for (const frame of [saved, findHeader(grid, () => false)]) {
    const left = columns.filter(({ heading, role }) => heading !== "" || role !== "other");
    const fitted = viewOf(grid, frame).headings.map((heading): ColumnReading | undefined => {
      const at = left.findIndex((column) => column.heading === heading);
      return at >= 0
        ? left.splice(at, 1)[0]
        : heading === ""
          ? { heading, role: "other" }
          : undefined;
    });
    if (
      left.every(({ heading }) => heading === "") &&
      fitted.every((column) => column !== undefined)
    )
      return { ...table, ...frame, columns: fitted };
  }
  return undefined;
}
