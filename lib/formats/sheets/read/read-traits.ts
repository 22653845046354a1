import { isNothing, shareOf } from "../cells/numbers";
import { listsTraits, splitTraits, yesOrNo } from "../cells/traits";
import { examples, quote } from "../wording";
import type { Directory } from "./directory";
import type { Table } from "./table";

/** Whether a cell may hold several traits, so that no one field can take the column. */
export function holdsLists({ view, grid }: Table, column: number): boolean {
  const hasSeveral = (code: number): boolean =>
    splitTraits(grid.texts[code]).length > 1 && yesOrNo(grid.texts[code]) === undefined;
  return listsTraits(view.headings[column]) || view.distinct([column]).some(hasSeveral);
}

/**
 * Gives applicants the traits in the table, and returns every trait that it could give. A cycle
 * stores a column with one trait to a cell as a field instead.
 */
export function readTraits(table: Table, applicants: Directory, isForCycle: boolean): string[] {
  if (!table.describes("applicant")) return [];
  return table.takeAll("trait").flatMap((column) => {
    const { grid, view, account } = table;
    const heading = view.headings[column];
    const codes = view.distinct([column]).filter((code) => !isNothing(grid.texts[code]));
    const isTicked =
      !listsTraits(heading) &&
      (codes.length === 0 ||
        shareOf(view.sample(column), (cell) => yesOrNo(cell) !== undefined) > 0.5);
    if (isTicked && heading === "") {
      table.refuseColumn(column, "A column of yes and no needs a heading, to name its trait.");
      return [];
    }
    // "SC" and "sc" are one category, but the standard column keeps every name as it is.
    const spellings = new Map<string, string>();
    const spell = (trait: string): string => {
      const look = trait.normalize().toLowerCase();
      const first = spellings.get(look) ?? trait;
      spellings.set(look, first);
      if (first === trait || !listsTraits(heading)) return first;
      table.findings.warnings.push(
        `${account.file}: ${quote(first)} and ${quote(trait)} were read as two traits.`,
      );
      return trait;
    };
    const traitsIn = (cell: string): string[] | undefined => {
      if (listsTraits(heading)) return splitTraits(cell).map(spell);
      if (yesOrNo(cell) === false && (isTicked || /^no$/i.test(cell))) return [];
      return isTicked ? (yesOrNo(cell) ? [heading] : undefined) : splitTraits(cell).map(spell);
    };
    const byCode = new Map(codes.map((code) => [code, traitsIn(grid.texts[code])]));
    const isField = isForCycle && !holdsLists(table, column);
    table.forEachRow("applicant", (row, applicant) => {
      const code = grid.code(row, column);
      const traits = byCode.has(code) ? byCode.get(code) : [];
      const entry = applicants.entry(applicant);
      if (isField) return;
      if (isForCycle) entry.traits ??= [];
      if (!traits) table.problem(row, column, `${quote(grid.texts[code])} is neither yes nor no.`);
      else if (traits.some((trait) => !entry.traits?.includes(trait)))
        entry.traits = [...new Set([...(entry.traits ?? []), ...traits])].sort();
    });
    const names = isTicked ? [heading] : [...new Set([...byCode.values()].flat() as string[])];
    if (isTicked) account.notes.push(`A yes under ${table.title(column)} gives that trait.`);
    else if (!listsTraits(heading))
      account.notes.push(`${table.title(column)} gives the traits ${examples(names, 8)}.`);
    return names;
  });
}
