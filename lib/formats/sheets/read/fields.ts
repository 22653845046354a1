import { NONE } from "@/lib/matching/indexed-market";
import { type Field, PARTIES } from "../reading";
import { COLUMN_ROLES } from "../roles";
import { columnLetters } from "../wording";
import type { Directories } from "./directory";
import { holdsLists } from "./read-traits";
import type { Table } from "./table";

/** The columns of a table that a cycle can store as they were written. */
export function fieldsOf(table: Table, directories: Directories): Field[] {
  const { view, reading, account, scale } = table;
  const parties = table.rowParty ? [table.rowParty] : PARTIES;
  if (parties.some((party) => !table.members[party])) return [];
  const isList = reading.holds === "program-rankings";
  const isKept = (column: number): boolean => {
    const { heading, role, member } = reading.columns[column];
    // A program's tiers are its list, and an untitled column holds row numbers.
    if (role === "program-rank" && isList) return false;
    if (role === "other" && heading === "") return false;
    if (role === "trait" && holdsLists(table, column)) return false;
    return !!COLUMN_ROLES[role].kept && member === undefined;
  };
  return view.columns.filter(isKept).map((column) => {
    const { heading, role } = reading.columns[column];
    let cells: Field["cells"] | undefined;
    const cellAt = (row: number, at: number): Field["cells"] => {
      const [applicant, program] = PARTIES.map((party) =>
        parties.includes(party) ? table.members[party]?.[at] : undefined,
      );
      const text = table.cell(row, column);
      if (text === "" || applicant === NONE || program === NONE) return [];
      return [
        {
          applicant: applicant === undefined ? undefined : directories.applicant.ids[applicant],
          program: program === undefined ? undefined : directories.program.ids[program],
          text,
          row,
        },
      ];
    };
    return {
      file: account.file,
      savedAs: account.savedAs,
      letter: columnLetters(column),
      heading,
      role,
      roleKey: view.columnKey(column),
      scale: COLUMN_ROLES[role].by &&
        scale && { sign: scale.sign, dropsZero: scale.dropsZero, mark: scale.mark },
      isList,
      place: (row) => view.place(row, column),
      // The command line asks for none of what may be millions of cells.
      get cells() {
        return (cells ??= [...table.body].flatMap(cellAt));
      },
    };
  });
}
