import type { Couple, ProgramPair } from "@/lib/matching/market";
import type { Directories } from "../shapes/classify";
import { keyColumn, sideColumn, valueColumns } from "../tables/columns";
import { type Directory, nearMiss } from "./directory";
import { numberReader } from "../tables/numbers";
import { nameReader, readEmail } from "./read-roster";
import type { Entry, StaffEntry } from "../reading";
import { isNothing, type Table } from "../tables/table";
import { IN_ORDER, RatedList } from "../rankings/tiers";
import { quote } from "../wording";

export function readReversions(
  table: Table,
  rows: ReadonlyMap<number, Entry>,
  programs: Directory,
): void {
  const column = table.take("revertsTo");
  if (column === undefined) return;
  for (const [row, entry] of rows) {
    const text = table.cell(row, column);
    if (isNothing(text) && programs.find(text) === undefined) {
      // An empty cell erases nothing, and "none" ends a reversion that the cycle has.
      if (text !== "" && programs.known.get(entry.id)?.revertsTo) entry.revertsTo = "";
      continue;
    }
    const target = programs.resolve(text, table, row, column);
    let next = target;
    while (next && next !== entry.id) next = programs.listed.get(next)?.revertsTo;
    if (!next) entry.revertsTo = target;
    else
      table.problem(
        row,
        column,
        `Seats passed on by ${quote(entry.id)} would come back to it in a loop.`,
      );
  }
}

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

export function readStaff(table: Table, institutions: ReadonlySet<string>): StaffEntry[] {
  const institutionColumn =
    table.take("institution") ?? table.columns.find((column) => table.headings[column].loose);
  if (institutionColumn === undefined) {
    table.problem(table.header, undefined, 'A list of staff needs a column headed "institution".');
    return [];
  }
  table.use([institutionColumn]);
  const [emailColumn, roleColumn] = [table.take("email"), table.take("role")];
  const readName = nameReader(table, table.take("name", null));
  const seen = new Map<string, number>();
  return table.body.flatMap((row): StaffEntry[] => {
    const institution = table.cell(row, institutionColumn);
    if (!institutions.has(institution)) {
      const close = nearMiss(institution, institutions);
      const suggestion = close
        ? `Did you mean ${quote(close)}?`
        : "Name it in the list of programs first.";
      table.problem(
        row,
        institutionColumn,
        `There is no institution ${quote(institution)}.`,
        suggestion,
      );
    }
    const written = table.text(row, roleColumn);
    const role = (["coordinator", "director"] as const).find((name) =>
      written?.toLowerCase().includes(name),
    );
    if (written && !role)
      table.problem(
        row,
        roleColumn,
        `A role is "coordinator" or "director", not ${quote(written)}.`,
      );
    if (isNothing(table.cell(row, emailColumn)))
      table.problem(row, emailColumn, "The email address is missing.");
    const email = readEmail(table, row, emailColumn);
    if (!email) return [];
    const first = seen.get(`${email} ${institution}`);
    if (first !== undefined)
      table.problem(row, emailColumn, `${quote(email)} is already in row ${first + 1}.`);
    seen.set(`${email} ${institution}`, row);
    return [{ institution, email, name: readName(row), role }];
  });
}
