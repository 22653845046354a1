import { SIDES } from "../reading";
import { isForm, keyColumn, rowOwnerColumn, sideColumn } from "../tables/columns";
import { sideOf, wordsOf } from "../tables/headings";
import { isNumeric } from "../tables/numbers";
import type { Table } from "../tables/table";

/** Gives a meaning to headings that have one only in the light of the cells below them. */
export function inferHeadings(tables: readonly Table[]): void {
  for (const table of tables) {
    nameCapacity(table);
    nameSidesOfPairs(table);
  }
  for (const table of tables) numberProgramsChoices(table, tables);
}

/** "Number of students" is the capacity only where no other column is. */
function nameCapacity(table: Table): void {
  if (table.find("capacity") !== undefined || sideColumn(table, "program") === undefined) return;
  const column = table.columns.find((at) =>
    /^(number|no\.?) of students$/i.test(table.headings[at].text),
  );
  if (column !== undefined)
    table.headings[column] = { text: table.headings[column].text, field: "capacity" };
}

/** "Name, Program, Rank" or "Student, Choice, Rank", where someone has more than one row. */
function nameSidesOfPairs(table: Table): void {
  const isOtherShape =
    (table.find("capacity") ?? table.find("choice")) !== undefined || isForm(table);
  if (isOtherShape || (table.find("rank") ?? table.find("score")) === undefined) return;
  const named = {
    applicant: sideColumn(table, "applicant"),
    program: sideColumn(table, "program"),
  };
  if (named.applicant !== undefined && named.program !== undefined) return;
  const columns = {
    applicant: named.applicant ?? keyColumn(table, "applicant"),
    program: named.program ?? table.find("list"),
  };
  if (columns.applicant === undefined || columns.program === undefined) return;
  if (table.headings[columns.program].loose) return;
  const people = table.body.map((row) => table.cell(row, columns.applicant));
  if (new Set(people).size === people.length) return;
  for (const side of SIDES) {
    const column = columns[side] as number;
    if (named[side] === undefined)
      table.headings[column] = { text: table.headings[column].text, field: "who", side };
  }
}

/** "Program, Applicant 1, Applicant 2" or "Program, 1, 2", above the ids that other tables list. */
function numberProgramsChoices(table: Table, tables: readonly Table[]): void {
  const key = sideColumn(table, "program");
  if (key === undefined || sideColumn(table, "applicant") !== undefined) return;
  const columns = table.columns.filter((column) => {
    const { text, field } = table.headings[column];
    return column > key && !field && /\d$/.test(text);
  });
  const cells = table.sample(columns);
  const texts = columns.map((column) => table.headings[column].text);
  const namesApplicants = texts.every((text) => wordsOf(text).map(sideOf).includes("applicant"));
  if (cells.length === 0 || (!namesApplicants && cells.some(isNumeric))) return;

  const applicants = new Set(
    tables.flatMap((other) => {
      if (other === table || other.header < 0) return [];
      const column = rowOwnerColumn(other, "applicant");
      return [
        ...other.headings.filter(Boolean).map(({ text }) => text),
        ...other.body.map((row) => other.cell(row, column)),
      ];
    }),
  );
  // Above numbers, "Student 1" may be an id in a matrix.
  if (cells.some(isNumeric) && texts.some((text) => applicants.has(text))) return;
  if (cells.filter((cell) => applicants.has(cell)).length <= cells.length / 2) return;
  columns.forEach((column, at) => {
    table.headings[column] = {
      text: texts[at],
      field: "choice",
      position: Number(/\d+$/.exec(texts[at])?.[0]),
    };
  });
}
