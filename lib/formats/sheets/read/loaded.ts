import {
  couplesOf,
  type IndexedCouple,
  type IndexedMarket,
  type IndexedSide,
  type Lists,
  NONE,
  rankingOf,
} from "@/lib/matching/indexed-market";
import { readGroups } from "@/lib/matching/reading/read-groups";
import type { Group } from "@/lib/matching/market";
import { readRoster } from "@/lib/matching/reading/fields";
import { readProgramRules } from "@/lib/matching/reading/read-rules";
import { toProgram } from "../contents";
import {
  type Contents,
  type Entry,
  otherParty,
  PARTIES,
  type Party,
  type StaffEntry,
} from "../reading";
import type { Directories } from "./directory";
import { fieldsOf } from "./fields";
import { Ranks } from "./ranks";
import type { Table } from "./table";

/** What the reader has read, before anything is made of it. */
export interface Loaded {
  readonly tables: readonly Table[];
  readonly directories: Directories;
  readonly rankings: Record<Party, { lists: Lists; hasList: readonly boolean[] }>;
  readonly couples: readonly IndexedCouple[];
  readonly groups: readonly Group[];
  readonly staff: readonly StaffEntry[];
  readonly takesEveryone: boolean;
}

function sideOf({ directories, rankings }: Loaded, party: Party): IndexedSide {
  const { ids, entries } = directories[party];
  const [names, locations]: [string[], NonNullable<Entry["location"]>[]] = [[], []];
  entries.forEach(({ name, location }, member) => {
    if (name !== undefined) names[member] = name;
    if (location) locations[member] = location;
  });
  return { ids, names, locations, ...rankings[party].lists };
}

/** For files that are a whole market. It shares the reader's arrays. Rules that clash are thrown. */
export function marketOf(loaded: Loaded): IndexedMarket {
  const { directories, rankings, couples, groups } = loaded;
  const { applicant, program } = directories;
  const plain = program.ids.map((id, at) => toProgram(program.entries[at] ?? { id }));
  const capacity = Float64Array.from(plain, (each) => each.capacity);
  const rosters = {
    applicants: { ...readRoster("applicant", []), ids: applicant.ids },
    programs: readRoster("program", plain),
    groups: readRoster("group", groups),
  };
  const ranks = new Ranks();
  groups.forEach(({ ranking = [] }, group) =>
    ranking.forEach((ids, tier) =>
      ids.forEach((id) => ranks.add(group, applicant.add(id), tier, NONE)),
    ),
  );
  const groupLists = ranks.toLists(groups.length, applicant.ids.length, () => {});
  const nesting = readGroups(rosters, groupLists, rankings.program.lists);
  const traits: (readonly string[])[] = [];
  applicant.entries.forEach((entry, at) => entry.traits && (traits[at] = entry.traits));
  return {
    applicants: sideOf(loaded, "applicant"),
    programs: sideOf(loaded, "program"),
    capacity,
    revertsTo: new Map(
      plain.flatMap(({ revertsTo }, at) => (revertsTo ? [[at, program.add(revertsTo)]] : [])),
    ),
    couples,
    traits,
    ...nesting,
    ...readProgramRules(rosters.programs, capacity, nesting),
  };
}

export function contentsOf(loaded: Loaded, withRankings = true): Contents {
  const { directories, rankings, tables, staff, takesEveryone } = loaded;
  const [applicants, programs] = PARTIES.map((party) => {
    const { listed, entries } = directories[party];
    const { lists, hasList } = rankings[party];
    const { ids } = directories[otherParty(party)];
    return listed.map((member) => ({
      ...entries[member],
      ...(withRankings && hasList[member] && { ranking: rankingOf(lists, member, ids) }),
    }));
  });
  const fields = tables.flatMap((table) => fieldsOf(table, directories));
  const couples = couplesOf({
    applicants: sideOf(loaded, "applicant"),
    programs: sideOf(loaded, "program"),
    couples: loaded.couples,
  });
  const groups = loaded.groups.length > 0 ? loaded.groups : undefined;
  return { applicants, programs, couples, groups, staff, fields, takesEveryone };
}
