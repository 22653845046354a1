import type { ByField } from "./every-field";
import type { Applicant, Couple, Group, Location, Market, Program, Reserves } from "./market";
import { quote } from "./market-error";

/** `null` for a plain value, or else the fields of what it holds. */
interface Fields {
  readonly [field: string]: Fields | null;
}
type FieldsOf<Shape> = ByField<Shape, Fields | null>;

const location: FieldsOf<Location> = { latitude: null, longitude: null };
const reserves: FieldsOf<Reserves> = { order: null, unfilled: null, seats: null };
const member = { id: null, name: null, ranking: null, location };

export const MARKET_FIELDS = {
  applicants: { ...member, traits: null } satisfies FieldsOf<Applicant>,
  programs: {
    ...member,
    capacity: null,
    revertsTo: null,
    reserves,
    lastTie: null,
    minimum: null,
  } satisfies FieldsOf<Program>,
  couples: { members: null, ranking: null } satisfies FieldsOf<Couple>,
  groups: { id: null, capacity: null, programs: null, ranking: null } satisfies FieldsOf<Group>,
} satisfies FieldsOf<Market>;

const MOST_NAMED = 5;

/** Extra fields are allowed, but a misspelt `couples` or `revertsTo` would change the result. */
export function findUnknownFields(market: unknown): string[] {
  return describe([market], MARKET_FIELDS);
}

function describe(rows: readonly unknown[], known: Fields, owner?: string): string[] {
  const unknown = new Set<string>();
  const inner = new Map<string, unknown[]>();
  const visit = (row: Record<string, unknown>): void => {
    for (const field in row) {
      if (!Object.hasOwn(known, field)) unknown.add(field);
      else if (known[field] && !inner.get(field)?.push(row[field])) inner.set(field, [row[field]]);
    }
  };
  for (const each of rows) (Array.isArray(each) ? each : [each]).forEach(visit);
  const named = [...unknown].slice(0, MOST_NAMED).map(quote).join(", ");
  const warning = `Ignored in ${owner ?? "the market"}: ${named}. The fields that count are ${Object.keys(known).join(", ")}.`;
  return [
    ...(unknown.size > 0 ? [warning] : []),
    ...[...inner].flatMap(([field, values]) =>
      describe(values, known[field] ?? {}, owner ? `the ${field} of ${owner}` : field),
    ),
  ];
}
