import {
  couplesOf,
  type IndexedCouple,
  type IndexedMarket,
  type IndexedSide,
  type Lists,
  NO_RULES,
  NONE,
  rankingOf,
} from "@/lib/matching/indexed-market";
import {
  type Contents,
  type Entry,
  type Field,
  otherParty,
  PARTIES,
  type Party,
  type StaffEntry,
} from "../reading";
import { COLUMN_ROLES } from "../roles";
import type { Directories } from "./directory";
import type { Table } from "./table";

/** What the reader has read, before anything is made of it. */
export interface Loaded {
  readonly tables: readonly Table[];
  readonly directories: Directories;
  readonly rankings: Record<Party, { lists: Lists; hasList: readonly boolean[] }>;
  readonly couples: readonly IndexedCouple[];
  readonly staff: readonly StaffEntry[];
}

/** For files that are a whole market. It shares the reader's arrays. */
export function marketOf({ directories, rankings, couples }: Loaded): IndexedMarket {
  const sideOf = (party: Party): IndexedSide => {
    const { ids, entries } = directories[party];
    const [names, locations]: [string[], NonNullable<Entry["location"]>[]] = [[], []];
    entries.forEach(({ name, location }, member) => {
      if (name !== undefined) names[member] = name;
      if (location) locations[member] = location;
    });
    return { ids, names, locations, ...rankings[party].lists };
  };
  const programs = directories.program;
  return {
    ...NO_RULES,
    applicants: sideOf("applicant"),
    programs: sideOf("program"),
    capacity: Float64Array.from(programs.ids, (_, at) => programs.entries[at]?.capacity ?? 0),
    revertsTo: new Map(
      programs.entries.flatMap(({ revertsTo }, at) =>
        revertsTo ? [[at, programs.add(revertsTo)]] : [],
      ),
    ),
    couples,
  };
}

export function contentsOf(loaded: Loaded): Contents {
  const { directories, rankings, tables, staff } = loaded;
  const [applicants, programs] = PARTIES.map((party) => {
    const { listed, entries } = directories[party];
    const { lists, hasList } = rankings[party];
    const { ids } = directories[otherParty(party)];
    return listed.map((member) => ({
      ...entries[member],
      ...(hasList[member] && { ranking: rankingOf(lists, member, ids) }),
    }));
  });
  const fields = tables.flatMap((table) => fieldsOf(table, directories));
  return { applicants, programs, couples: couplesOf(marketOf(loaded)), staff, fields };
}

function fieldsOf(table: Table, directories: Directories): Field[] {
  const parties = table.rowParty ? [table.rowParty] : PARTIES;
  if (parties.some((party) => !table.members[party])) return [];
  const columns = table.findAll(
    (role, member) => !!COLUMN_ROLES[role].kept && member === undefined,
  );
  return columns.map((column) => {
    const { heading, role } = table.reading.columns[column];
    let cells: Field["cells"] | undefined;
    const cellAt = (row: number, at: number): Field["cells"] => {
      const members = parties.map((party) => table.members[party]?.[at] ?? NONE);
      const text = table.cell(row, column);
      if (text === "" || members.includes(NONE)) return [];
      const ids = parties.map((party, index) => [party, directories[party].ids[members[index]]]);
      return [{ ...Object.fromEntries(ids), text }];
    };
    return {
      file: table.account.file,
      heading,
      role,
      // A program's tiers alone may fill millions of cells that nobody asks for.
      get cells() {
        return (cells ??= [...table.body].flatMap(cellAt));
      },
    };
  });
}
