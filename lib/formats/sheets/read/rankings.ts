import { countOf } from "@/lib/matching/counts";
import { type Lists, NONE } from "@/lib/matching/indexed-market";
import { otherParty, type Party, type SheetAccount } from "../reading";
import { COLUMN_ROLES, LAYOUTS, TABLE_ROLES } from "../roles";
import { quote } from "../wording";
import type { Directories } from "./directory";
import { LAYOUT_READERS } from "./layouts";
import { membersIn } from "./members-in";
import { type RankFilter, Ranks } from "./ranks";
import type { Scale } from "./read-numbers";
import type { Table } from "./table";

export const SAMPLE_SIZE = 5;

/** Whether the table holds this party's lists. A table of pairs may hold both parties'. */
export function ranksFor(table: Table, party: Party): boolean {
  const { holds, layout, columns } = table.reading;
  if (TABLE_ROLES[holds].by === party) return true;
  return layout === "pairs" && columns.some(({ role }) => COLUMN_ROLES[role].by === party);
}

/** One party's lists, gathered from every table that holds some. */
export class Rankings {
  readonly ranks = new Ranks();
  /** The table that holds each member's list. */
  readonly sources: (Table | undefined)[] = [];
  private readonly doubled = new Set<number>();
  readonly scales = new Map<Table, Scale | undefined>();

  constructor(
    readonly party: Party,
    private readonly directories: Directories,
  ) {}

  read(table: Table): void {
    const { party, directories, sources } = this;
    const { layout, turned, headerRows } = table.reading;
    const members = directories[party];
    const owners = membersIn(table, members);
    let count = 0;
    for (let at = 0; at < owners.length; at = endOfRun(owners, at)) {
      const owner = owners[at];
      if (owner === NONE || sources[owner] === table) continue;
      const other = sources[owner]?.account.file;
      if (other) {
        this.doubled.add(owner);
        const cause = `${quote(members.ids[owner])} also has a list in ${other}.`;
        const row = layout === "matrix" && table.rowParty !== party ? NONE : table.body[at];
        table.problem(row, table.keyOf(party), cause, "Keep one of the two.");
      }
      members.entry(owner);
      sources[owner] = table;
      count++;
    }
    this.scales.set(table, LAYOUT_READERS[layout](table, party, directories, this.ranks));
    const bare = headerRows.length === 0 ? ", without a header" : "";
    const each = layout === "rows" ? ` ${party}` : "";
    const shape = turned ? `one column for each ${party}` : LAYOUTS[layout] + each + bare;
    const whose = party === "applicant" ? "Applicants'" : "Programs'";
    const { account } = table;
    if (TABLE_ROLES[table.reading.holds].by === party)
      account.readAs = `${whose} rankings, as ${shape}: ${countOf(count, "list")}`;
    else
      account.notes.push(
        `${whose} rankings come from ${table.title(table.takeValues(party) as number)}.`,
      );
  }

  finish(keeps?: RankFilter): Lists {
    const { party, directories, ranks, sources } = this;
    const [rankers, choices] = [directories[party], directories[otherParty(party)]];
    const repeats = new Map<Table, { count: number; first: string }>();
    const onRepeat = (ranker: number, choice: number, row: number, keptRow: number): void => {
      const table = sources[ranker];
      if (!table || row === NONE || this.doubled.has(ranker)) return;
      const cause = `${quote(rankers.ids[ranker])} ranks ${quote(choices.ids[choice])} twice`;
      // A form lets it happen. In a table of pairs, it may be two programs with one name.
      const rule = table.findings.given("twice") ?? (table.rowParty ? "best" : "refuse");
      if (rule === "best") {
        const { count = 0, first } = repeats.get(table) ?? {
          first: `${table.view.rowName(row)}: ${cause}`,
        };
        return void repeats.set(table, { count: count + 1, first });
      }
      table.problem(row, table.keyOf(choices.party), () => ({
        cause: `${cause}${table.rowParty ? "" : `, also in row ${keptRow + 1}`}.`,
        fix: { key: "twice", value: "best", label: "keep the better place" },
      }));
    };
    const lists = ranks.toLists(rankers.ids.length, choices.ids.length, onRepeat, keeps);
    for (const [{ findings, account }, { count, first }] of repeats) {
      const more = count > 1 ? `, and the like happens ${countOf(count - 1, "more time")}` : "";
      findings.warnings.push(`${account.file}, ${first}${more}. The best mention counts.`);
    }

    const { start, tier, choice } = lists;
    const depth = (ranker: number): number =>
      start[ranker + 1] > start[ranker] ? Math.min(3, tier[start[ranker + 1] - 1] + 1) : 0;
    for (const [table, scale] of this.scales) {
      let shown = NONE;
      for (
        let ranker = 0;
        ranker < sources.length && (shown === NONE || depth(shown) < 3);
        ranker++
      )
        if (sources[ranker] === table && (shown === NONE || depth(ranker) > depth(shown)))
          shown = ranker;
      if (shown === NONE) continue;
      const tiers: { members: number[]; value?: number }[] = [];
      for (let at = start[shown]; at < start[shown + 1]; at++) {
        const value = scale && lists.values[at] * scale.sign;
        (tiers[tier[at]] ??= { members: [], value }).members.push(choice[at]);
      }
      // Applicants' lists are finished first.
      table.account[table.account.sample ? "order" : "sample"] = sampleOf(
        rankers.label(shown),
        tiers,
        (at) => choices.label(at),
      );
    }
    return { start, choice, tier };
  }
}

function endOfRun(owners: Int32Array, from: number): number {
  let at = from + 1;
  while (at < owners.length && owners[at] === owners[from]) at++;
  return at;
}

export function sampleOf<Member>(
  ranker: string,
  tiers: readonly { members: readonly Member[]; value?: number }[],
  label: (member: Member) => string,
  tierCount = tiers.length,
): SheetAccount["sample"] {
  return {
    ranker,
    tiers: tiers.slice(0, SAMPLE_SIZE).map(({ members, value }) => ({
      members: members.slice(0, SAMPLE_SIZE).map(label),
      more: Math.max(0, members.length - SAMPLE_SIZE),
      value,
    })),
    moreTiers: Math.max(0, tierCount - SAMPLE_SIZE),
  };
}
