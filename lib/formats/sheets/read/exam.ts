import { countOf } from "@/lib/matching/counts";
import { NONE } from "@/lib/matching/indexed-market";
import type { Directory } from "./directory";
import { sampleOf } from "./rankings";
import { settleScale } from "./read-numbers";
import type { Table } from "./table";

/** One score for each applicant. */
export interface Exam {
  readonly table: Table;
  readonly column: number;
  readonly sign: number;
  /** By applicant, with the lowest best. NaN for those who have none. */
  readonly values: Float64Array;
  /** Those who have one, best first. */
  readonly order: readonly number[];
}

/** The table with a score in each applicant's row, and that column. */
export function findExam(
  tables: readonly Table[],
  isForCycle: boolean,
): Pick<Exam, "table" | "column"> | undefined {
  const [exam, ...others] = tables.flatMap((table) => {
    const column = table.rowParty === "applicant" ? table.takeValues("program") : undefined;
    if (column === undefined && table.reading.holds === "exam-scores" && !isForCycle)
      table.problem(table.view.header, undefined, 'No column holds scores. Head one "score".');
    else if (table.reading.holds === "exam-scores")
      table.account.readAs = `Values for ${countOf(table.body.length, "applicant")}`;
    return column === undefined ? [] : [{ table, column }];
  });
  for (const { table, column } of others)
    table.refuseColumn(column, `Scores are also in ${exam.table.account.file}.`);
  return exam;
}

export function readExam(table: Table, column: number, applicants: Directory): Exam {
  const { sign, dropsZero, read } = (table.scale = settleScale(table, "program", [column]));
  const values = new Float64Array(applicants.ids.length).fill(NaN);
  const order: number[] = [];
  table.members.applicant?.forEach((applicant, at) => {
    const value = applicant === NONE ? NaN : read(table.body[at], column);
    if (!Number.isFinite(value) || (value === 0 && dropsZero)) return;
    values[applicant] = value * sign;
    order.push(applicant);
  });
  order.sort((a, b) => values[a] - values[b] || a - b);
  const tiers: { members: number[]; value: number }[] = [];
  for (const applicant of order) {
    const value = values[applicant] * sign;
    if (tiers.at(-1)?.value === value) tiers.at(-1)?.members.push(applicant);
    else tiers.push({ members: [applicant], value });
  }
  const isAlone = table.reading.holds === "exam-scores";
  if (isAlone) table.account.readAs = `One score each for ${countOf(order.length, "applicant")}`;
  table.account[isAlone ? "sample" : "order"] = sampleOf("Every program", tiers, (at) =>
    applicants.label(at),
  );
  return { table, column, sign, values, order };
}
