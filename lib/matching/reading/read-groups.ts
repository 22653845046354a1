import {
  type IndexedGroup,
  type IndexedMarket,
  listOf,
  type Lists,
  NONE,
  type RankedList,
} from "../indexed-market";
import { MarketError, quote } from "../market-error";
import { isGiven, list, lookUp, placeOf, readCount, type Roster } from "./fields";

interface Rosters {
  readonly applicants: Roster;
  readonly programs: Roster;
  readonly groups: Roster;
}

type Nesting = Pick<IndexedMarket, "groups" | "groupOf">;

export function readGroups(rosters: Rosters, groupLists: Lists, programLists: Lists): Nesting {
  const unnested = rosters.groups.members.map((group, index): IndexedGroup => {
    const place = placeOf(rosters.groups, index);
    const programs = new Set<number>();
    for (const id of list(group.programs, `${place}, programs`)) {
      const program = lookUp(rosters.programs, id, `${place}, programs`);
      if (programs.has(program)) {
        throw new MarketError(`${place}, programs: program ${quote(id)} is listed twice.`);
      }
      programs.add(program);
    }
    return {
      id: rosters.groups.ids[index],
      capacity: readCount(group.capacity, () => `${place}, capacity`),
      programs: [...programs],
      ranking: isGiven(group.ranking) ? listOf(groupLists, index) : undefined,
      parent: NONE,
    };
  });
  const nesting = nest(unnested, rosters);
  if (unnested.length > 0) requireOneOrder(nesting, rosters, programLists);
  return nesting;
}

/** Of groups with the same programs, the one that ranks more people is the outer, then the first by id. */
function nest(unnested: readonly IndexedGroup[], rosters: Rosters): Nesting {
  const groups = [...unnested];
  const groupOf = new Map<number, number>();
  const ranked = (group: IndexedGroup): number => group.ranking?.choice.length ?? -1;
  const outerFirst = (a: IndexedGroup, b: IndexedGroup): number =>
    b.programs.length - a.programs.length || ranked(b) - ranked(a) || (a.id < b.id ? -1 : 1);

  for (const index of [...groups.keys()].sort((a, b) => outerFirst(groups[a], groups[b]))) {
    const { programs } = groups[index];
    const around = [...new Set(programs.map((program) => groupOf.get(program) ?? NONE))];
    if (around.length > 1) {
      const [other] = around
        .filter((at) => at !== NONE)
        .sort((a, b) => outerFirst(groups[b], groups[a]));
      const shared = programs.find((program) => groupOf.get(program) === other) ?? NONE;
      throw new MarketError(
        `${placeOf(rosters.groups, index)}: it overlaps ${placeOf(rosters.groups, other)}. Both have program ${quote(rosters.programs.ids[shared])}, and neither lies within the other.`,
      );
    }
    groups[index] = { ...groups[index], parent: around[0] ?? NONE };
    for (const program of programs) groupOf.set(program, index);
  }
  return { groups, groupOf };
}

/** Every list within a group must follow that group's ranking, ties included. */
function requireOneOrder({ groups }: Nesting, rosters: Rosters, programLists: Lists): void {
  const tierInGroup = new Int32Array(rosters.applicants.ids.length).fill(NONE);
  const name = (applicant: number): string => quote(rosters.applicants.ids[applicant]);
  const rankedWithin = groups.map((): number[] => []);
  groups.forEach(({ ranking, parent }, inner) => {
    if (!ranking) return;
    let outermost = parent;
    while (outermost !== NONE && groups[outermost].parent !== NONE)
      outermost = groups[outermost].parent;
    if (outermost !== NONE) rankedWithin[outermost].push(inner);
  });

  groups.forEach(({ ranking, parent, programs }, index) => {
    if (!ranking && parent !== NONE) return;
    const group = placeOf(rosters.groups, index);
    function compare({ choice, tier }: RankedList, roster: Roster, ranker: number): void {
      const refuse = (cause: string): never => {
        throw new MarketError(`${placeOf(roster, ranker)}, ranking: ${cause}.`);
      };
      for (let at = 0; at < choice.length; at++) {
        if (ranking && tierInGroup[choice[at]] === NONE) {
          refuse(`applicant ${name(choice[at])} is missing from the ranking of ${group}`);
        }
        if (at === 0) continue;
        const step = Math.sign(tierInGroup[choice[at]] - tierInGroup[choice[at - 1]]);
        if (step === tier[at] - tier[at - 1]) continue;
        const own = tier[at] === tier[at - 1] ? "is tied with" : "is above";
        const theirs = ranking ? "orders them otherwise" : "has no ranking, so that all are tied";
        refuse(`${name(choice[at - 1])} ${own} ${name(choice[at])}, but ${group} ${theirs}`);
      }
    }
    ranking?.choice.forEach((applicant, at) => (tierInGroup[applicant] = ranking.tier[at]));
    for (const inner of rankedWithin[index]) compare(groups[inner].ranking!, rosters.groups, inner);
    for (const program of programs)
      compare(listOf(programLists, program), rosters.programs, program);
    ranking?.choice.forEach((applicant) => (tierInGroup[applicant] = NONE));
  });
}
