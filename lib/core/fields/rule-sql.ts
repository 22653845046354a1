import { Prisma } from "@/lib/platform/database";

/** Whether the program `p` has no list of its own to submit. It reads the cycles once for all programs. */
export const GOES_BY_RULE = Prisma.sql`coalesce(p."choiceRule" ->> 'method' <> 'hand',
  p."cycleId" IN (SELECT id FROM "Cycle" WHERE "choiceRule" ->> 'method' <> 'hand'))`;

/** Of a stored `fieldValues`, only these keys: long texts need not be read to apply a rule. */
export function pickValues(stored: Prisma.Sql, keys: readonly string[]): Prisma.Sql {
  const pairs = keys.map((key) => Prisma.sql`${key}::text, (${stored}) -> ${key}::text`);
  if (pairs.length === 0) return Prisma.sql`'{}'::jsonb`;
  return Prisma.sql`jsonb_strip_nulls(jsonb_build_object(${Prisma.join(pairs)}))`;
}
