import { standingOf, tiersByStanding, type Standing } from "@/lib/core/fields/apply-rule";
import { fieldsOf, type ChoiceRule } from "@/lib/core/fields/choice-rule";
import { valueOf, type FieldValues } from "@/lib/core/fields/field-values";
import { pickValues } from "@/lib/core/fields/rule-sql";
import { reservesAt, traitFor } from "@/lib/core/seats/reserves";
import { withEveryField } from "@/lib/matching/every-field";
import type { Group, Program, Ranking } from "@/lib/matching/market";
import { Prisma, type Transaction } from "@/lib/platform/database";
import { criteriaOf, narrowed, readGroupLists } from "./group-order";
import { groupsByProgram, readSetup, type Setup, type SetupGroup } from "./read-setup";

/** What the rules add to a market. Like derived lists, it is never stored before closing. */
export interface DerivedRules {
  /** By code, as are the programs. */
  traits: Map<string, string[]>;
  programs: Map<string, Pick<Program, "reserves" | "lastTie" | "minimum">>;
  groups: Group[];
}

/** These fields' values, for every applicant by code. */
async function readValues(
  tx: Transaction,
  cycleId: string,
  keys: readonly string[],
): Promise<Map<string, FieldValues>> {
  const values = pickValues(Prisma.sql`"fieldValues"`, [...new Set(keys)]);
  const [{ json }] = await tx.$queryRaw<{ json: string }[]>`
    SELECT coalesce(json_agg(json_build_array(code, ${values})), '[]')::text AS json
    FROM "Applicant" WHERE "cycleId" = ${cycleId}`;
  return new Map(JSON.parse(json));
}

/** A trait is sensitive, so it enters only if seats are reserved for it or a market brought it. */
async function deriveTraits(tx: Transaction, setup: Setup): Promise<DerivedRules["traits"]> {
  const { cycle, fields, programs, traits } = setup;
  const reserved = new Set(
    programs.flatMap(({ reserves }) => reserves.quotas.map((quota) => traitFor(quota, traits))),
  );
  const used = traits.filter(
    (trait) => reserved.has(trait) || fields.some((field) => field.trait === trait.name),
  );
  if (used.length === 0) return new Map();
  const values = await readValues(
    tx,
    cycle.id,
    used.map(({ field }) => field),
  );
  return new Map(
    [...values].flatMap(([code, own]) => {
      const had = used.filter(({ field, value }) => valueOf(own, field) === value);
      return had.length > 0 ? [[code, had.map(({ name }) => name).sort()]] : [];
    }),
  );
}

async function deriveGroups(
  tx: Transaction,
  setup: Setup,
  listOf: (code: string) => Ranking,
): Promise<Group[]> {
  const limited = setup.groups.filter(({ capacity }) => capacity !== null);
  if (limited.length === 0) return [];
  const orders = await readGroupLists(tx, setup.cycle.id);
  const around = groupsByProgram({ groups: limited });
  const orderingOf = ({ programs }: SetupGroup): ChoiceRule => ({
    method: "rule",
    eligibility: [],
    criteria: criteriaOf(programs[0].rule),
  });
  const values = await readValues(tx, setup.cycle.id, limited.map(orderingOf).flatMap(fieldsOf));

  // By rule, since most groups share one.
  const standings = new Map<string, Map<string, Standing>>();

  function rankingOf(group: SetupGroup): Ranking | undefined {
    const { id, programs } = group;
    const own = orders.get(id);
    if (own && programs.every(({ rule }) => rule.method === "hand")) {
      return narrowed(own, (code) => values.has(code));
    }
    const isOutermost = around.get(programs[0].code)?.at(-1) === group;
    if (!isOutermost || programs.every(({ code }) => listOf(code).length === 0)) return undefined;
    if (programs.length === 1) {
      const list = listOf(programs[0].code);
      return list.length > 1 ? list : undefined;
    }
    if (criteriaOf(programs[0].rule).length === 0) return undefined;
    const rule = orderingOf(group);
    const listed = [...new Set(programs.flatMap(({ code }) => listOf(code).flat()))].sort();
    const known = standings.get(JSON.stringify(rule)) ?? new Map<string, Standing>();
    standings.set(JSON.stringify(rule), known);
    const candidates = listed.map((code) => {
      const standing = known.get(code) ?? standingOf(rule, values.get(code) ?? {});
      known.set(code, standing);
      return { code, standing };
    });
    return tiersByStanding(candidates, null).map((tier) => tier.map(({ code }) => code));
  }

  return limited.map((group) =>
    withEveryField<Group>({
      id: group.id,
      capacity: group.capacity ?? 0,
      programs: group.programs.map(({ code }) => code),
      ranking: rankingOf(group),
    }),
  );
}

/** `listOf` gives each program's list as it enters the market. Faults are left for `findFaults`. */
export async function deriveRules(
  tx: Transaction,
  cycleId: string,
  listOf: (code: string) => Ranking,
): Promise<DerivedRules> {
  const setup = await readSetup(tx, cycleId);
  return {
    traits: await deriveTraits(tx, setup),
    programs: new Map(
      setup.programs.map(({ code, capacity, reserves, lastTie, minimum }) => [
        code,
        {
          reserves: reservesAt(reserves, capacity, setup.traits),
          lastTie: lastTie === "lottery" ? undefined : lastTie,
          minimum: minimum || undefined,
        },
      ]),
    ),
    groups: await deriveGroups(tx, setup, listOf),
  };
}
