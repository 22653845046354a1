import { countOf } from "@/lib/matching/counts";
import { listOf, type Lists, NONE } from "@/lib/matching/indexed-market";
import type { Group } from "@/lib/matching/market";
import { withEveryField } from "@/lib/matching/every-field";
import { quote } from "../wording";
import type { Directories, Directory } from "./directory";
import type { Exam } from "./exam";
import type { GroupDirectory, GroupDraft } from "./group-directory";
import { BLANK, settleScale } from "./read-numbers";
import { resolve } from "./resolve";
import type { Table } from "./table";

/** One row for each group and applicant. A group alone in its row has an empty list. */
export function readGroupRankings(
  table: Table,
  groups: GroupDirectory,
  applicants: Directory,
): void {
  const [key, ranked] = [table.take("group"), table.take("applicant")];
  const column = table.takeValues("program");
  if (key === undefined || ranked === undefined || column === undefined) {
    const cause = `Groups' rankings need the columns "group", "applicant" and "tier".`;
    return table.problem(table.view.header, undefined, cause);
  }
  const { read, sign, dropsZero } = settleScale(table, "program", [column]);
  const listed = new Set<GroupDraft>();
  for (const row of table.body) {
    const [group, text] = [groups.resolve(table, row, key), table.cell(row, ranked)];
    if (!group) continue;
    if (!listed.has(group) && group.capacity === undefined)
      table.problem(row, key, `${quote(group.id)} needs a limit to have a list.`);
    listed.add(group);
    const [values, value] = [(group.values ??= new Map()), read(row, column)];
    if (value === BLANK || (value === 0 && dropsZero)) continue;
    const applicant = resolve(applicants, text, table, row, ranked);
    if (values.has(applicant))
      table.problem(row, ranked, `${quote(group.id)} ranks ${quote(text)} twice.`);
    else if (applicant !== NONE) values.set(applicant, value * sign);
  }
  table.account.readAs = `Groups' rankings: ${countOf(listed.size, "list")}`;
}

/** By program: the order of the innermost group around it that has one. */
export function ordersAround(groups: readonly GroupDraft[]): Map<number, Map<number, number>> {
  const orders = new Map<number, Map<number, number>>();
  for (const { programs, values } of groups.toSorted((a, b) => b.programs.size - a.programs.size))
    if (values) for (const program of programs) orders.set(program, values);
  return orders;
}

/** A group follows the exam if its programs do. */
export function orderByExam(
  groups: readonly GroupDraft[],
  exam: Exam,
  lists: Lists,
  followsExam: (program: number) => boolean,
): void {
  for (const group of groups) {
    if (group.values || ![...group.programs].some(followsExam)) continue;
    group.values = new Map();
    for (const program of group.programs)
      for (const applicant of listOf(lists, program).choice)
        if (!Number.isNaN(exam.values[applicant]))
          group.values.set(applicant, exam.values[applicant]);
  }
}

export function toGroup(draft: GroupDraft, { applicant, program }: Directories): Group {
  const tiers = new Map<number, string[]>();
  for (const [member, value] of [...(draft.values ?? [])].sort(([, a], [, b]) => a - b)) {
    if (!tiers.has(value)) tiers.set(value, []);
    tiers.get(value)?.push(applicant.ids[member]);
  }
  return withEveryField<Group>({
    id: draft.id,
    capacity: draft.capacity ?? 0,
    programs: [...draft.programs].map((member) => program.ids[member]),
    ranking: draft.values && [...tiers.values()],
  });
}
