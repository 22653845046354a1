import type { Couple, ProgramPair } from "@/lib/matching/market";
import type { Directories } from "../members/directory";
import { keyColumn, sideColumn, valueColumns } from "../tables/columns";
import { numberReader } from "../tables/numbers";
import { isNothing, type Table } from "../tables/table";
import { IN_ORDER, RatedList } from "./tiers";

/** One row for each pair of programs: applicant, partner, program, partner_program, tier. */
export function readCouples(table: Table, { applicant, program }: Directories): Couple[] {
  const columns = [
    keyColumn(table, "applicant"),
    table.take("partner"),
    sideColumn(table, "program"),
    table.take("partnerProgram"),
    table.take("rank") ??
      valueColumns(table).find((column) => table.headings[column].field === "list"),
  ].filter((column) => column !== undefined);
  table.use(columns);
  if (columns.length < 5) {
    table.problem(
      table.header,
      undefined,
      "Couples need the columns applicant, partner, program, partner_program and tier.",
    );
    return [];
  }
  const readNumber = numberReader(table, [columns[4]]);
  const byMember = new Map<string, { members: [string, string]; list: RatedList }>();
  for (const row of table.body) {
    const [one, two] = columns
      .slice(0, 2)
      .map((c) => applicant.resolve(table.cell(row, c), table, row, c));
    const pair = columns.slice(2, 4).map((column) => {
      const text = table.cell(row, column);
      return isNothing(text) && program.find(text) === undefined
        ? null
        : program.resolve(text, table, row, column);
    });
    const tier = readNumber(row, columns[4]);
    if (one === undefined || two === undefined) continue;
    const couple = byMember.get(one) ??
      byMember.get(two) ?? { members: [one, two], list: new RatedList(row) };
    if (one === two || !couple.members.includes(one) || !couple.members.includes(two)) {
      const cause =
        one === two
          ? "A couple is two different applicants."
          : `One of these two is in another couple, in row ${couple.list.row + 1}.`;
      table.problem(row, columns[1], cause);
      continue;
    }
    byMember.set(one, couple).set(two, couple);
    const isEmpty = pair.every((id) => id === null);
    if (isEmpty !== (tier === undefined)) {
      table.problem(
        row,
        columns[4],
        isEmpty
          ? "A ranked pair needs a program for at least one of the two."
          : "The tier is missing.",
      );
    } else if (tier !== undefined && !pair.includes(undefined)) {
      couple.list.add(
        JSON.stringify(couple.members[0] === one ? pair : pair.toReversed()),
        tier,
        row,
        columns[2],
      );
    }
  }
  return [...new Set(byMember.values())].map(({ members, list }) => {
    list.reportRepeats(table, members.join(" and "));
    const ranking = list
      .tiers(IN_ORDER)
      .map((tier) => tier.members.map((pair) => JSON.parse(pair) as ProgramPair));
    return { members, ranking };
  });
}
