import { countOf } from "@/lib/matching/counts";
import type { Directories } from "../members/directory";
import type { Entry, Known } from "../reading";
import { directionOf, valueColumns } from "../tables/columns";
import { isNumeric, numberReader } from "../tables/numbers";
import type { Table } from "../tables/table";
import { quote } from "../wording";
import { IN_ORDER, RatedList, sampleOf, settleScale } from "./tiers";

export interface ExamScores {
  readonly table: Table;
  readonly rows: ReadonlyMap<number, Entry>;
}

/** Every program without a list of its own orders its applicants by the one score. */
export function assignExamScores(
  exams: readonly ExamScores[],
  directories: Directories,
  programs: readonly string[],
  applications: ReadonlyMap<string, ReadonlySet<string>>,
  sources: { readonly known?: Known; readonly complete: boolean },
): void {
  const [{ table, rows }, second] = exams;
  const { findings } = table;
  if (second)
    second.table.problem(
      second.table.header,
      undefined,
      `Scores are also in ${table.account.file}. Keep one of the two.`,
    );
  const isOwnTable = table.account.sample === undefined;
  const candidates = isOwnTable
    ? valueColumns(table)
    : [...table.findAll("score"), ...table.findAll("value")];
  const unnamed = table
    .unusedColumns()
    .filter((column) => !table.headings[column].field && table.sample([column]).some(isNumeric));
  const column = table.takeOne(candidates.length > 0 ? candidates : unnamed);
  if (column === undefined)
    return table.problem(table.header, undefined, 'No column holds scores. Head one "score".');

  const readNumber = numberReader(table, [column]);
  const everyone = new RatedList(table.header);
  for (const [row, { id }] of rows) {
    const value = readNumber(row, column);
    if (value !== undefined) everyone.add(id, value, row, column);
  }
  if (isOwnTable)
    table.account.readAs = `One score each for ${countOf(everyone.ids.length, "applicant")}`;
  if (programs.length === 0 || (sources.known && applications.size === 0)) {
    const reason =
      programs.length === 0
        ? "no program is without a list of its own"
        : "nobody has chosen a program yet. Import them again with or after the applicants' rankings";
    if (sources.complete)
      findings.warnings.push(
        `The scores in ${table.account.file} were not used, because ${reason}.`,
      );
    return;
  }
  table.account.notes.push(
    `${countOf(programs.length, "program")} will order their applicants by ${table.title(column)}.`,
  );
  const scale = settleScale(table, "program", [everyone], directionOf(table, column));
  if (!scale) return;

  const tiers = everyone.tiers(scale);
  if (isOwnTable)
    table.account.sample = sampleOf("Every program", tiers, (id) =>
      directories.applicant.label(id),
    );
  const positions = new Map(
    tiers.flatMap(({ members }, at) => members.map((id) => [id, at] as const)),
  );
  const unscored = new Set<string>();
  for (const id of programs) {
    const list = new RatedList(table.header);
    for (const applicant of applications.get(id) ?? []) {
      const position = positions.get(applicant);
      if (position === undefined) unscored.add(applicant);
      else list.add(applicant, position, table.header, column);
    }
    directories.program.entry(id).ranking = list.tiers(IN_ORDER).map(({ members }) => members);
  }
  if (unscored.size > 0) {
    findings.warnings.push(
      `No program ranks the ${countOf(unscored.size, "applicant")} without a usable score in ${table.account.file}, such as ${quote([...unscored][0])}.`,
    );
  }
}
