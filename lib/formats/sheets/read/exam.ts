import { countOf } from "@/lib/matching/counts";
import { NONE } from "@/lib/matching/indexed-market";
import type { Directory } from "./directory";
import { SAMPLE_SIZE, sampleOf } from "./rankings";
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
  readonly order: Int32Array;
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
  table.members.applicant?.forEach((applicant, at) => {
    const value = applicant === NONE ? NaN : read(table.body[at], column);
    if (!Number.isFinite(value) || (value === 0 && dropsZero)) return;
    values[applicant] = value * sign;
  });
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  const order = inOrder(values, sorted);
  const tiers: { members: number[]; value: number }[] = [];
  let tierCount = 0;
  sorted.forEach((value, at) => {
    if (value !== sorted[at - 1] && tierCount++ < SAMPLE_SIZE)
      tiers.push({ members: [], value: values[order[at]] * sign });
    if (tierCount <= SAMPLE_SIZE) tiers[tierCount - 1].members.push(order[at]);
  });
  const isAlone = table.reading.holds === "exam-scores";
  if (isAlone) table.account.readAs = `One score each for ${countOf(order.length, "applicant")}`;
  table.account[isAlone ? "sample" : "order"] = sampleOf(
    "",
    tiers,
    (at) => applicants.label(at),
    tierCount,
  );
  return { table, column, sign, values, order };
}

/** For millions, the built-in numeric sort and a search are far quicker than sorting by a function. */
function inOrder(values: Float64Array, sorted: Float64Array): Int32Array {
  const order = new Int32Array(sorted.length);
  const taken = new Int32Array(sorted.length);
  values.forEach((value, applicant) => {
    if (Number.isNaN(value)) return;
    let first = 0;
    for (let last = sorted.length - 1; first < last;) {
      const middle = (first + last) >> 1;
      if (sorted[middle] < value) first = middle + 1;
      else last = middle;
    }
    order[first + taken[first]++] = applicant;
  });
  return order;
}
