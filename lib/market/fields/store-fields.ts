import type { Cycle, Field } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { ruleFault } from "@/lib/core/fields/check-rule";
import { choiceRule, fieldsOf, type ChoiceRule } from "@/lib/core/fields/choice-rule";
import {
  definitionFault,
  MOST_FIELDS,
  type FieldDefinition,
} from "@/lib/core/fields/field-definition";
import { readFields } from "@/lib/core/fields/read-fields";
import { traitFor, traitsOf, type ReserveRule } from "@/lib/core/seats/reserves";
import { countOf } from "@/lib/matching/counts";
import { Prisma, type Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { countValues, holdersOf } from "./held-values";

/* The caller authorises, and holds the cycle alone, so that no value or rule arrives meanwhile. */

interface Context {
  actor: Actor;
  cycle: Cycle;
}

async function rulesUsing(
  tx: Transaction,
  cycle: Cycle,
  key: string,
): Promise<{ owner: string; rule: ChoiceRule }[]> {
  const programs = await tx.program.findMany({
    where: { cycleId: cycle.id, choiceRule: { not: Prisma.DbNull } },
    select: { name: true, choiceRule: true },
  });
  return [
    { owner: "the default rule", rule: choiceRule.parse(cycle.choiceRule) },
    ...programs.map((each) => ({
      owner: `the rule of “${each.name}”`,
      rule: choiceRule.parse(each.choiceRule),
    })),
  ].filter(({ rule }) => fieldsOf(rule).includes(key));
}

async function refuseStranding(
  tx: Transaction,
  cycle: Cycle,
  before: Field,
  after: FieldDefinition,
  others: Field[],
): Promise<void> {
  const reshaped = (["type", "subject"] as const).find((part) => before[part] !== after[part]);
  const dropsOptions = before.options.some((option) => !after.options.includes(option));
  if (!reshaped && !dropsOptions) return;
  for (const { owner, rule } of await rulesUsing(tx, cycle, before.key)) {
    if (ruleFault(rule, [after, ...others])) {
      const message = `This change to “${before.label}” would break ${owner}. Change that first.`;
      throw new UserError(message, reshaped ?? "options");
    }
  }
  const stranded = await countValues(tx, before, reshaped ? [] : after.options);
  if (stranded === 0) return;
  throw new UserError(
    `“${before.label}” has ${countOf(stranded, "stored value")} that would no longer fit. Change or clear ${stranded === 1 ? "it" : "them"} first, or add another field.`,
    reshaped ?? "options",
  );
}

/** `after` is what takes the field's place, if anything does. */
async function refuseLosingTraits(
  tx: Transaction,
  cycle: Cycle,
  before: Field,
  after: Field[],
): Promise<void> {
  const programs = await tx.program.findMany({
    where: { cycleId: cycle.id, reserves: { not: Prisma.DbNull } },
    select: { name: true, reserves: true },
  });
  const [had, has] = [traitsOf([before]), traitsOf(after)];
  const owner = [cycle, ...programs].find(({ reserves }) =>
    (reserves as ReserveRule | null)?.quotas.some(
      (each) => traitFor(each, had) && !traitFor(each, has),
    ),
  );
  if (!owner) return;
  throw new UserError(
    `“${owner.name}” reserves seats by “${before.label}”, so that must stay as it is, and seen by those whom it describes. Take that quota out first.`,
  );
}

/** Adds a field, or changes the one with its key. */
export async function storeField(
  tx: Transaction,
  { actor, cycle }: Context,
  definition: FieldDefinition,
): Promise<void> {
  const { key, label } = definition;
  const fault = definitionFault(definition);
  if (fault) throw new UserError(`${label}: ${fault[0]}`, fault[1]);
  const fields = await readFields(tx, cycle.id);
  const before = fields.find((field) => field.key === key);
  const others = fields.filter((field) => field !== before);
  if (others.some((other) => other.label.toLowerCase() === label.toLowerCase())) {
    throw new UserError(`Another field is called “${label}”.`, "label");
  }
  if (others.length >= MOST_FIELDS) {
    throw new UserError(`A cycle can have at most ${MOST_FIELDS} fields.`);
  }
  const changes = changesOf(before ?? ({} as Field), definition);
  if (Object.keys(changes).length === 0) return;
  if (before) {
    await refuseStranding(tx, cycle, before, definition, others);
    await refuseLosingTraits(tx, cycle, before, [{ ...before, ...definition }]);
    await tx.field.update({ where: { id: before.id }, data: definition });
  } else {
    const position = (fields.at(-1)?.position ?? -1) + 1;
    await tx.field.create({ data: { ...definition, cycleId: cycle.id, position } });
  }
  const action = before ? "field.changed" : "field.added";
  await recordEvent(tx, { actor, cycleId: cycle.id, action, details: { field: key, changes } });
}

export async function dropField(
  tx: Transaction,
  { actor, cycle }: Context,
  { key, deleteValues }: { key: string; deleteValues: boolean },
): Promise<void> {
  const cycleId = cycle.id;
  const field = await tx.field.findUnique({ where: { cycleId_key: { cycleId, key } } });
  if (!field) throw new UserError(`There is no field “${key}”.`);
  const [use] = await rulesUsing(tx, cycle, key);
  if (use) throw new UserError(`“${field.label}” is used by ${use.owner}. Change that first.`);
  await refuseLosingTraits(tx, cycle, field, []);
  const values = await countValues(tx, field);
  if (values > 0 && !deleteValues) {
    throw new UserError(
      `“${field.label}” has ${countOf(values, "stored value")}. Confirm that its values are to be deleted.`,
      "deleteValues",
    );
  }
  const { tables, where } = holdersOf(field);
  for (const table of tables) {
    await tx.$executeRaw`
      UPDATE ${table} SET "fieldValues" = "fieldValues" - ${key}::text WHERE ${where}`;
  }
  await tx.field.delete({ where: { id: field.id } });
  const details = { field: key, values };
  await recordEvent(tx, { actor, cycleId, action: "field.removed", details });
}
