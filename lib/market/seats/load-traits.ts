import { fieldDefinition, fieldKey, keyFor } from "@/lib/core/fields/field-definition";
import { NO, YES } from "@/lib/core/fields/field-values";
import { readFields } from "@/lib/core/fields/read-fields";
import { traitsOf, type Trait } from "@/lib/core/seats/reserves";
import { storeField } from "@/lib/market/fields/store-fields";
import { writeValues } from "@/lib/market/fields/write-values";
import { readIds } from "@/lib/market/participants/read-ids";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import type { SeatContext } from "./store-seat-rules";

/** Finds the field behind each of a market's traits, and adds a yes or no field where there is none. */
export async function fieldsForTraits(
  tx: Transaction,
  context: SeatContext,
  names: ReadonlySet<string>,
): Promise<Map<string, Trait>> {
  const cycleId = context.cycle.id;
  for (const name of [...names].sort()) {
    const fields = await readFields(tx, cycleId);
    let trait = traitsOf(fields).find((each) => each.name === name);
    if (!trait) {
      const taken = fields.map(({ key }) => key);
      const key = fieldKey.safeParse(name).success ? name : keyFor(name, taken);
      const { data: definition } = fieldDefinition.safeParse({ key, label: name, type: "yesNo" });
      const refuse = (cause: string): UserError =>
        new UserError(`The trait “${name.slice(0, 80)}” ${cause}.`);
      if (!definition) throw refuse("cannot name a field: use up to 80 ordinary characters");
      if (fields.some((field) => field.key === key || field.trait === name)) {
        throw refuse("is a field of this cycle, but not a yes or no that its owner sees");
      }
      await storeField(tx, context, definition);
      trait = { name, field: key, value: YES, label: name, seenByPrograms: false };
    }
    const where = { cycleId, key: trait.field, type: "yesNo" } as const;
    await tx.field.updateMany({ where, data: { trait: name } });
  }
  return new Map(traitsOf(await readFields(tx, cycleId)).map((trait) => [trait.name, trait]));
}

/** Gives these applicants exactly these traits, of those that markets have brought or this one names. */
export async function writeTraits(
  tx: Transaction,
  cycleId: string,
  given: readonly (readonly [code: string, traits: readonly string[]])[],
  known: { traits: ReadonlyMap<string, Trait>; named: ReadonlySet<string> },
): Promise<void> {
  const brought = await tx.field.findMany({
    where: { cycleId, trait: { not: null }, type: "yesNo" },
  });
  const none: Record<string, string | null> = Object.fromEntries([
    ...[...known.named].map((name) => [known.traits.get(name)?.field, null]),
    ...brought.map(({ key }) => [key, NO]),
  ]);
  if (given.length === 0 || Object.keys(none).length === 0) return;
  const ids = await readIds(tx, cycleId, "Applicant");
  const writes = given.map(([code, names]) => {
    const had = [...new Set(names)].flatMap((name) => known.traits.get(name) ?? []);
    const values = new Map(had.map(({ field, value }) => [field, value]));
    if (values.size < had.length) {
      throw new UserError(`“${code}” has two traits that are options of the same field.`);
    }
    return { applicantId: ids.get(code) ?? "", values: { ...none, ...Object.fromEntries(values) } };
  });
  await writeValues(tx, writes);
}
