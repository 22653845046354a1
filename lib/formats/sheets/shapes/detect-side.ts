import type { Directories } from "../members/directory";
import { otherSide, type Side } from "../reading";
import { rowOwnerColumn } from "../tables/columns";
import { sideOf, wordsOf } from "../tables/headings";
import { splitList } from "../tables/split-list";
import type { Table } from "../tables/table";
import { mentions, sideInName } from "./file-name";
import { headingId, idColumns } from "./id-columns";
import type { Layout } from "./shape";

/** Whose rankings these are, if the table leaves no doubt. */
export function rankingSide(
  table: Table,
  layout: Layout,
  directories: Directories,
  others: readonly Table[],
): Side | undefined {
  const named = sideInName(table.name);
  const { program } = directories;
  const byIds = (rankers: string[]): Side | undefined => {
    if (program.size === 0) return named;
    if (program.share(rankers) < 0.5) return "applicant";
    // Both sides may be numbered from 1.
    const columns = table.columns.filter(
      (column, at) =>
        layout === "columns" ||
        (at > 0 && /^(list|choice|)$/.test(table.headings[column].field ?? "")),
    );
    const choices = table
      .sample(columns)
      .flatMap((cell) => splitList(cell, program.has)?.flat() ?? []);
    return program.share(choices) < 0.5 ? "program" : named;
  };
  if (layout === "columns") return byIds(table.headings.map(({ text }) => text).filter(Boolean));
  if (layout === "bare-rows") {
    const [first] = table.columns;
    return byIds([table.headings[first].text, ...table.sample([first])]);
  }

  const leading = table.headings.find(
    ({ side, field }) => side && /^(who|id|name|email)$/.test(field ?? ""),
  );
  if (layout === "rows") {
    if (table.find("capacity") !== undefined) return "program";
    if (leading && !leading.loose) return leading.side;
    return byIds(table.sample([rowOwnerColumn(table, "program")]));
  }

  // "project_preferences" may be the projects' own, or the students' preferences for projects.
  const rowsAre = layout === "pairs" ? leading?.side : matrixRows(table, directories);
  if (!named) return layout === "pairs" && table.find("rank") !== undefined ? rowsAre : undefined;
  const hasCounterpart = others.some(
    (other) =>
      sideInName(other.name) === otherSide(named) &&
      mentions(other, /^(rank|pref|choice|score|rating)/),
  );
  return named === rowsAre || hasCounterpart || /^\w+-rankings\b/.test(table.name)
    ? named
    : undefined;
}

/** Who is down the side of a matrix, by its ids or else by its corner: "Student \ Project". */
export function matrixRows(table: Table, directories: Directories): Side | undefined {
  const { program } = directories;
  const [first] = table.columns;
  const across = program.share(
    idColumns(table, program).map((c) => headingId(table.headings[c].text, program)),
  );
  const down = program.share(table.sample([first]));
  if (across > 0.5 !== down > 0.5 && Math.abs(across - down) > 0.5)
    return across > down ? "applicant" : "program";
  return wordsOf(table.headings[first].text).map(sideOf).find(Boolean);
}
