import { Findings } from "./findings";
import { openFiles } from "./grids/open-files";
import { readTables } from "./read-tables";
import type { Answers, Known, NamedFile, Reading } from "./reading";
import { Table } from "./tables/table";

export interface ReadingOptions {
  readonly answers?: Answers;
  /** With this, the files may be any part of a market. Without it, they must be a whole one. */
  readonly known?: Known;
}

/**
 * Reads CSV files and workbooks, in any of the shapes of docs/formats.md, as one market. Each stage
 * has a folder: bytes become `grids`, grids become `tables` with headings, `shapes` tells what each
 * holds, and then `members` and `rankings` are read from them.
 */
export async function readSheets(
  files: readonly NamedFile[],
  options: ReadingOptions = {},
): Promise<Reading> {
  const findings = new Findings(options.answers);
  const grids = await openFiles(files, findings);
  const tables = grids?.map((grid) => new Table(grid, findings));
  const contents = tables && readTables(tables, findings, options.known);
  return { ...findings.report(), contents: findings.settled ? contents : undefined };
}
