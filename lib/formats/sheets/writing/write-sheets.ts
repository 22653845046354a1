import type { Cell, OutputTable, Rows } from "@/lib/formats/write-table";
import type { ByField, NoFieldLeft } from "@/lib/matching/every-field";
import type { IndexedMarket, IndexedSide } from "@/lib/matching/indexed-market";
import type { Group } from "@/lib/matching/market";
import { RESERVED } from "../cells/traits";
import type { Contents, Entry } from "../reading";

type Columns = Record<string, (entry: Entry) => Cell>;

/** The optional columns for each field, in their order. Those without any are written elsewhere. */
function columnsFor(entries: readonly Entry[]): ByField<Entry, Columns> {
  const traits = new Set(entries.flatMap(({ reserved }) => [...(reserved?.keys() ?? [])]));
  const shareOf = (trait: string) => (entry: Entry) => {
    const share = entry.reserved?.get(trait);
    return share && ("seats" in share ? share.seats : `${share.percent}%`);
  };
  return {
    id: {},
    capacity: {},
    ranking: {},
    // The lists already leave out those below it.
    minimumScore: {},
    name: { name: ({ name }) => name },
    email: { email: ({ email }) => email },
    institution: { institution: ({ institution }) => institution },
    city: { city: ({ city }) => city },
    description: { description: ({ description }) => description },
    location: {
      latitude: ({ location }) => location?.latitude,
      longitude: ({ location }) => location?.longitude,
    },
    revertsTo: { reverts_to: ({ revertsTo }) => revertsTo },
    traits: { traits: ({ traits }) => traits?.join("; ") },
    reserved: Object.fromEntries(
      [...traits].sort().map((trait) => [RESERVED + trait, shareOf(trait)]),
    ),
    reserveOrder: { reserve_order: ({ reserveOrder }) => reserveOrder },
    unfilled: { unfilled_reserves: ({ unfilled }) => unfilled },
    lastTie: { last_tie: ({ lastTie }) => lastTie },
    minimum: { minimum: ({ minimum }) => minimum },
  };
}

/** A row for each of the group's programs, or one without any. */
function groupRows({ id, capacity, programs, ranking, ...rest }: Group): [Cell[][], Cell[][]] {
  rest satisfies NoFieldLeft;
  const ranks = rankRows([{ id, ranking }]);
  return [
    (programs.length > 0 ? programs : [null]).map((program) => [id, capacity, program]),
    ranking && ranks.length === 0 ? [[id, null, null]] : ranks,
  ];
}

type Written = Omit<Contents, "fields" | "takesEveryone">;

/**
 * The tables of the standard CSV folder or workbook. Optional columns and sheets appear if used.
 * Given `lists` of the same members, their rankings come from there, a row at a time.
 */
export function toTables(contents: Written): OutputTable[];
export function toTables(contents: Written, lists: IndexedMarket): OutputTable<Rows>[];
export function toTables(contents: Written, lists?: IndexedMarket): OutputTable<Rows>[] {
  const { applicants, programs, couples, groups = [], staff, ...rest } = contents;
  rest satisfies NoFieldLeft;
  const shared = groups.map(groupRows);
  // Without a row, a program would take its group's list.
  const grouped = new Set(groups.flatMap((group) => (group.ranking ? group.programs : [])));
  const start = lists?.programs.start;
  const listless = programs
    .filter(
      ({ id, ranking }, at) =>
        grouped.has(id) && (start ? start[at] === start[at + 1] : !ranking?.flat().length),
    )
    .map(({ id }) => [id, null, null]);
  const optional: OutputTable[] = [
    {
      name: "couples",
      columns: ["applicant", "partner", "program", "partner_program", "tier"],
      rows: couples.flatMap(({ members, ranking }): Cell[][] => {
        const rows = ranking.flatMap((tier, at) =>
          tier.map((pair) => [...members, ...pair, at + 1]),
        );
        return rows.length > 0 ? rows : [[...members, null, null, null]];
      }),
    },
    {
      name: "groups",
      columns: ["group", "capacity", "program"],
      rows: shared.flatMap(([members]) => members),
    },
    {
      name: "group-rankings",
      columns: ["group", "applicant", "tier"],
      rows: shared.flatMap(([, ranks]) => ranks),
    },
    {
      name: "staff",
      columns: ["institution", "name", "email", "role"],
      rows: staff.map(({ institution, name, email, role }) => [institution, name, email, role]),
    },
  ];
  return [
    roster("programs", programs, { program: ({ id }) => id, capacity: ({ capacity }) => capacity }),
    roster("applicants", applicants, { applicant: ({ id }) => id }),
    {
      name: "applicant-rankings",
      columns: ["applicant", "program", "tier"],
      rows: lists ? indexedRows(lists.applicants, lists.programs, []) : rankRows(applicants),
    },
    {
      name: "program-rankings",
      columns: ["program", "applicant", "tier"],
      rows: lists
        ? indexedRows(lists.programs, lists.applicants, listless)
        : [...rankRows(programs), ...listless],
    },
    ...optional.filter(({ rows }) => rows.length > 0),
  ];
}

function roster(name: string, entries: readonly Entry[], always: Columns): OutputTable {
  const optional = Object.values(columnsFor(entries)).flatMap((each) => Object.entries(each));
  const used = optional.filter(([, read]) => entries.some((entry) => read(entry) !== undefined));
  const columns = [...Object.entries(always), ...used];
  return {
    name,
    columns: columns.map(([title]) => title),
    rows: entries.map((entry) => columns.map(([, read]) => read(entry))),
  };
}

function rankRows(rankers: readonly Entry[]): Cell[][] {
  return rankers.flatMap(({ id, ranking = [] }) =>
    ranking.flatMap((tier, at) => tier.map((choice) => [id, choice, at + 1])),
  );
}

function indexedRows(
  { ids, start, choice, tier }: IndexedSide,
  ranked: IndexedSide,
  last: Cell[][],
): Rows {
  return {
    length: start[ids.length] + last.length,
    *[Symbol.iterator]() {
      for (let ranker = 0; ranker < ids.length; ranker++)
        for (let at = start[ranker]; at < start[ranker + 1]; at++)
          yield [ids[ranker], ranked.ids[choice[at]], tier[at] + 1];
      yield* last;
    },
  };
}
