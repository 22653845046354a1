import type { Market } from "@/lib/matching/market";
import { MarketError, quote } from "@/lib/matching/market-error";

type Dictionary = [name: string, entries: [id: string, value: unknown][]];

const PROGRAMS = /hospital|program|project|school|college|universit|course|reviewer/i;
const SHAPES = `Expected "applicants" and "programs" as lists, or dictionaries such as {"residents": {"ana": ["north"]}, "hospitals": {"north": ["ana"]}, "capacities": {"north": 1}}.`;

function isDictionary(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether the JSON is an object that is no attempt at our own format. */
export function hasOtherShape(json: unknown): boolean {
  const isOurs = (field: string): boolean => Array.isArray(Object(json)[field]);
  return (
    isDictionary(json) && Object.keys(json).length > 0 && !["applicants", "programs"].some(isOurs)
  );
}

/**
 * A market from the dictionaries that other solvers take: each side's lists by id, and the
 * capacities. The programs are those who have capacities. The result is still to be validated.
 */
export function fromDictionaries(
  json: Record<string, unknown>,
  warn?: (warning: string) => void,
): Market {
  const dictionaries = Object.entries(json).flatMap(([name, value]): Dictionary[] =>
    isDictionary(value) ? [[name, Object.entries(value)]] : [],
  );
  const holding = (fits: (value: unknown) => boolean): Dictionary[] =>
    dictionaries.filter(
      ([, entries]) => entries.length > 0 && entries.every(([, value]) => fits(value)),
    );
  const lists = holding(Array.isArray);
  const numbers = holding((value) => typeof value === "number");
  const refuse = (cause: string): never => {
    const keys = Object.keys(json).slice(0, 8).map(quote).join(", ");
    throw new MarketError(`${cause} Its keys are ${keys}. ${SHAPES}`);
  };
  if (dictionaries.length > 3)
    refuse("It has more than lists and capacities, such as supervisors' limits.");
  if (
    lists.length === 0 ||
    lists.length + numbers.length < dictionaries.length ||
    numbers.length !== 1
  )
    refuse(
      lists.length > 0 && numbers.length === 0
        ? "Nothing gives the capacities."
        : "This is not a market.",
    );

  const capacities = new Map(numbers[0][1]);
  const seated = lists.filter(([, entries]) => entries.every(([id]) => capacities.has(id)));
  const named = lists.filter(([name]) =>
    PROGRAMS.test(name.replace(/^(applicant|student|resident).*/i, "")),
  );
  // Where both sides are numbered, the capacities fit either.
  const programs =
    lists.length === 1 ? undefined : [seated, named].find(({ length }) => length === 1)?.[0];
  if (lists.length > 1 && !programs) refuse("It is not clear which lists are the programs'.");
  const ignored = Object.keys(json).filter((key) => !isDictionary(json[key]));
  if (ignored.length > 0) warn?.(`Ignored: ${ignored.slice(0, 5).map(quote).join(", ")}.`);

  const toId = (id: unknown): string => (Number.isSafeInteger(id) ? String(id) : (id as string));
  const tiers = (list: unknown): string[][] =>
    (list as unknown[]).map((tier) => [tier].flat().map(toId));
  const rankings = new Map(programs?.[1]);
  const [, applicants] = lists.find((list) => list !== programs) as Dictionary;
  return {
    applicants: applicants.map(([id, list]) => ({ id, ranking: tiers(list) })),
    programs: [...new Set([...rankings.keys(), ...capacities.keys()])].map((id) => ({
      id,
      capacity: capacities.get(id) as number,
      ranking: tiers(rankings.get(id) ?? []),
    })),
  };
}
