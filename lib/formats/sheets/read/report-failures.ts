import { formatCount } from "@/lib/matching/counts";
import { shareOf } from "../cells/numbers";
import { PARTIES, type Problem } from "../reading";
import { COLUMN_ROLES } from "../roles";
import { columnLetters, examples, quote } from "../wording";
import type { Table } from "./table";

/** Fewer mistakes than this are best listed. */
const MANY = 6;

/** Says which columns went unread, and refuses those that must not. */
export function accountForColumns(table: Table, isForCycle: boolean): void {
  const { view, reading, account } = table;
  const unread: string[] = [];
  for (const column of view.columns.filter((each) => !table.used.has(each))) {
    const { role } = reading.columns[column];
    const { label } = COLUMN_ROLES[role];
    const title = table.title(column);
    if (role !== "other" && role !== "ignore" && role !== "timestamp") {
      const hint = "A score that the applicant has earned is a program-score.";
      const cause = `The role of ${title} is ${role} (${label.toLowerCase()}), which this table cannot have.`;
      table.refuseColumn(column, cause, role === "applicant-score" ? hint : undefined);
    } else if (role !== "other" || view.header < 0 || view.headings[column] !== "") {
      const isStored = isForCycle && role === "other" && table.describes("applicant");
      if (!isStored) unread.push(view.headings[column] || columnLetters(column));
    } else if (column > view.columns[0]) {
      // pandas and R put row numbers in an untitled first column. Elsewhere, a row has slipped.
      const advice = `Check the row for a stray separator, or give column ${columnLetters(column)} a heading.`;
      for (const row of table.body) {
        const cell = table.cell(row, column);
        if (cell)
          table.problem(row, column, `${quote(cell)} is in a column without a heading.`, advice);
      }
    }
  }
  if (unread.length > 0) account.notes.push(`Columns not used: ${examples(unread, 8)}.`);
}

/** Where most cells of some columns fail, the reading is at fault: one cause stands for them all. */
export function reportFailures(table: Table, tables: readonly Table[]): void {
  const { view, findings, failures } = table;
  const filled = (column: number): number =>
    table.body.reduce((count, row) => count + Math.sign(table.grid.code(row, column)), 0);
  const countIn = (column: number): number => failures.get(column)?.count ?? 0;
  const failing = view.columns.filter(
    (column) => countIn(column) > 0 && countIn(column) > filled(column) / 2,
  );
  const count = failing.reduce((sum, column) => sum + countIn(column), 0);
  if (count >= MANY) {
    const [{ row, word }] = failures.get(failing[0])?.kept ?? [];
    const place = view.place(row, failing[0]);
    const titles = failing.slice(0, 3).map((column) => table.title(column));
    const where = table.reading.turned
      ? ""
      : ` under ${titles.join(", ")}${failing.length > 3 ? ", …" : ""}`;
    findings.cause({
      file: place.file,
      cause: `Most cells${where} fail (${formatCount(count)} mistakes), as in row ${place.row}, column ${place.column}: ${word().cause}`,
      ...likelyCause(table, failing[0], tables),
    });
    for (const column of failing) failures.delete(column);
  }
  for (const [column, { count, kept }] of failures) {
    kept.forEach(({ row, word }, at) =>
      findings.problem(
        () => ({ ...view.place(row, column), ...word() }),
        at === 0 ? count - kept.length + 1 : 1,
      ),
    );
  }
}

function likelyCause(table: Table, column: number, tables: readonly Table[]): Partial<Problem> {
  const { view, grid } = table;
  const cells = view.sample(column);
  // The cells may be ids that another table has in a column with some other role.
  for (const other of tables.filter((each) => each !== table)) {
    for (const candidate of other.rowParty ? other.findAll("other") : []) {
      const texts = new Set(other.view.distinct([candidate]).map((code) => other.grid.texts[code]));
      if (shareOf(cells, (cell) => texts.has(cell)) <= 0.5) continue;
      return {
        suggestion: `They are found under ${other.title(candidate)} in ${other.account.file}.`,
        fix: other.fix(candidate, other.rowParty ?? "other", "take the ids from there"),
      };
    }
  }
  const party = PARTIES.find((each) => table.keyOf(each) === column);
  const apart = table
    .findAll("other")
    .find((candidate) => view.distinct([candidate]).length === table.body.length);
  if (party && apart !== undefined) {
    const suggestion = `${table.title(apart)} tells the rows apart.`;
    return { suggestion, fix: table.fix(apart, party, "take the ids from there") };
  }
  if (party) return { suggestion: "Is this the right table, and the right column of ids?" };
  const encoding = /^UTF|workbook/.test(grid.source.savedAs) ? "" : ", or the file's encoding";
  const suggestion = `The role of the column may be wrong${encoding}.`;
  return { suggestion, fix: table.fix(column, "ignore", "leave it out") };
}
