import { countMembers, type IndexedSide, type Lists } from "./indexed-market";

const firstNumbers = new WeakMap<IndexedSide, number>();

/** A side whose ids count up from `first`. A string for each is made only if somebody asks. */
export function numberedSide(lists: Lists, first: number): IndexedSide {
  let ids: string[] | undefined;
  const side = {
    ...lists,
    names: [],
    locations: [],
    get ids(): string[] {
      return (ids ??= countFrom(first, countMembers(lists)));
    },
  };
  firstNumbers.set(side, first);
  return side;
}

/** Nothing, unless the side was made by `numberedSide`. */
export function firstNumberOf(side: IndexedSide): number | undefined {
  return firstNumbers.get(side);
}

export function countFrom(first: number, count: number): string[] {
  const ids = new Array<string>(count);
  for (let index = 0; index < count; index++) ids[index] = `${first + index}`;
  return ids;
}
