import type { Market } from "@/lib/matching/market";
import { quote } from "@/lib/matching/market-error";

const MEMBER_FIELDS = ["id", "name", "ranking", "location"];
const MOST_NAMED = 5;

/** Extra fields are allowed, but a misspelt `couples` or `revertsTo` would change the result. */
export function findUnknownFields(market: Market): string[] {
  return [
    ...describe("the market", [market], ["applicants", "programs", "couples"]),
    ...describe("applicants", market.applicants, MEMBER_FIELDS),
    ...describe("programs", market.programs, [...MEMBER_FIELDS, "capacity", "revertsTo"]),
  ];
}

function describe(owner: string, rows: readonly object[], known: readonly string[]): string[] {
  const unknown = new Set<string>();
  for (const row of rows) for (const field in row) if (!known.includes(field)) unknown.add(field);
  if (unknown.size === 0) return [];
  const named = [...unknown].slice(0, MOST_NAMED).map(quote).join(", ");
  return [`Ignored in ${owner}: ${named}. The fields that count are ${known.join(", ")}.`];
}
