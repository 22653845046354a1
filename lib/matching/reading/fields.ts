import { MarketError, quote } from "../market-error";

export type Fields = Record<string, unknown>;
/** As it was given: any field may be missing, or hold anything. */
export type Given<Shape> = { readonly [Field in keyof Shape]?: unknown };

/** Applicants, programs or groups before their rankings are read. */
export interface Roster {
  readonly noun: "applicant" | "program" | "group";
  readonly members: readonly Fields[];
  readonly ids: readonly string[];
  readonly indexOf: ReadonlyMap<unknown, number>;
}

export function readRoster(noun: Roster["noun"], value: unknown): Roster {
  const indexOf = new Map<unknown, number>();
  const members = list(value, `The market's "${noun}s"`);
  const ids = Array.from(members, (member, index) => {
    if (!isFields(member)) fail(`${noun}s[${index}]`, "expected an object", member);
    const id = readLabel(member.id, () => `${noun}s[${index}].id`);
    if (indexOf.set(id, index).size === index) {
      const first = members.findIndex((other) => (other as Fields).id === id);
      throw new MarketError(
        `${noun}s[${index}]: the id ${quote(id)} is repeated; ${noun}s[${first}] has it too.`,
      );
    }
    return id;
  });
  return { noun, members: members as Fields[], ids, indexOf };
}

/** An id or a trait. */
export function readLabel(value: unknown, place: () => string): string {
  if (typeof value !== "string" || value === "")
    fail(place(), "expected some text in quotes", value);
  // Half of a surrogate pair cannot be written to any file or database.
  if (/\p{Surrogate}/u.test(value)) fail(place(), "expected whole characters", value);
  return value;
}

export function readCount(value: unknown, place: () => string): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0) return value;
  fail(place(), "expected a whole number, 0 or more", value);
}

export function readOneOf<Name extends string>(
  names: readonly Name[],
  value: unknown,
  place: () => string,
): Name {
  const name = names.find((known) => known === value);
  return name ?? fail(place(), `expected ${names.map(quote).join(" or ")}`, value);
}

export function lookUp(roster: Roster, id: unknown, place: string): number {
  if (typeof id !== "string") fail(place, "expected an id in quotes", id);
  const index = roster.indexOf.get(id);
  if (index !== undefined) return index;
  throw new MarketError(`${place}: unknown ${roster.noun} ${quote(id)}.`);
}

export function list(value: unknown, place: string): unknown[] {
  return Array.isArray(value) ? value : fail(place, "expected a list", value);
}

export function placeOf({ noun, ids }: Pick<Roster, "noun" | "ids">, index: number): string {
  return `${noun}s[${index}] (${quote(ids[index])})`;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

export function fail(place: string, expectation: string, found: unknown): never {
  throw new MarketError(`${place}: ${expectation}, but found ${quote(found)}.`);
}
