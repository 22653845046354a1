import { type IndexedCouple, NONE } from "@/lib/matching/indexed-market";
import type { Directories } from "./directory";
import { BLANK, numberReader } from "./read-numbers";
import { isMissing, resolve } from "./resolve";
import type { Table } from "./table";

type Pair = [number, number];

interface Draft {
  readonly members: Pair;
  readonly row: number;
  readonly ranks: Map<string, { pair: Pair; tier: number; row: number }>;
}

/** One row for each pair of programs: applicant, partner, program, partner_program, tier. */
export function readCouples(table: Table, { applicant, program }: Directories): IndexedCouple[] {
  const roles = ["applicant", "partner", "program", "partner-program", "applicant-rank"] as const;
  const columns = roles.flatMap((role) => table.take(role) ?? []);
  if (columns.length < roles.length) {
    const cause = "Couples need the columns applicant, partner, program, partner_program and tier.";
    table.problem(table.view.header, undefined, cause);
    return [];
  }
  const { read } = numberReader(table, [columns[4]]);
  const byMember = new Map<number, Draft>();
  for (const row of table.body) {
    const [one, two, ...pair] = columns.slice(0, 4).map((column, at) => {
      const [members, text] = [at < 2 ? applicant : program, table.cell(row, column)];
      return at >= 2 && isMissing(members, text)
        ? null
        : resolve(members, text, table, row, column);
    });
    const tier = read(row, columns[4]);
    if (one === null || two === null || [one, two, ...pair].includes(NONE)) continue;
    const couple: Draft = byMember.get(one) ??
      byMember.get(two) ?? { members: [one, two], row, ranks: new Map() };
    if (one === two || !couple.members.includes(one) || !couple.members.includes(two)) {
      const other = `One of these two is in another couple, in row ${couple.row + 1}.`;
      table.problem(row, columns[1], one === two ? "A couple is two different applicants." : other);
      continue;
    }
    byMember.set(one, couple).set(two, couple);
    const isEmpty = pair.every((id) => id === null);
    const ordered = (couple.members[0] === one ? pair : pair.toReversed()).map((id) => id ?? NONE);
    const earlier = couple.ranks.get(ordered.join());
    if (isEmpty !== (tier === BLANK)) {
      const empty = "A ranked pair needs a program for at least one of the two.";
      table.problem(row, columns[4], isEmpty ? empty : "The tier is missing.");
    } else if (earlier) {
      table.problem(row, columns[2], `This pair is ranked twice, also in row ${earlier.row + 1}.`);
    } else if (!isEmpty) couple.ranks.set(ordered.join(), { pair: ordered as Pair, tier, row });
  }
  return [...new Set(byMember.values())].map(({ members, ranks }) => {
    const tiers = new Map<number, Pair[]>();
    for (const { pair, tier } of [...ranks.values()].sort((a, b) => a.tier - b.tier))
      tiers.set(tier, [...(tiers.get(tier) ?? []), pair]);
    return { members, ranking: [...tiers.values()] };
  });
}
