import { isDeepStrictEqual } from "node:util";
import type { Cycle } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { requireOnlyLeftOver } from "@/lib/core/cycles/left-over";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent, recordEvents } from "@/lib/core/events/record-event";
import type { SeatRuleChanges } from "@/lib/core/seats/seat-rules";
import { setAside } from "@/lib/market/choice/store-rules";
import { inBatches } from "@/lib/platform/bulk";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { announceSeatRules } from "./announce-seat-rules";
import { readSetup } from "./read-setup";
import { quotaFault } from "./rule-faults";

export interface SeatContext {
  actor: Actor;
  cycle: Cycle;
  /** For an import: programs' submitted lists stay when their institution gets one list. */
  keepsLists?: boolean;
}

/** Only the parts of `after` that are given and differ. jsonb does not keep the order of keys. */
function differing<After extends object>(before: object, after: After): Partial<After> {
  const stored = before as Record<string, unknown>;
  return Object.fromEntries(
    Object.entries(JSON.parse(JSON.stringify(after))).filter(
      ([key, value]) => !isDeepStrictEqual(stored[key], value),
    ),
  ) as Partial<After>;
}

/** Pairs each change with its row, and refuses one that has none or comes twice. */
function paired<Change, Row>(
  changes: readonly Change[],
  rows: ReadonlyMap<string, Row>,
  keyOf: (change: Change) => string,
  part: string,
): [Change, Row][] {
  const seen = new Set<string>();
  return changes.map((change, at) => {
    const key = keyOf(change);
    const row = rows.get(key);
    if (!row || seen.has(key)) {
      const cause = row ? "is given twice" : "is not in this cycle";
      throw new UserError(`“${key.slice(0, 120)}” ${cause}.`, `${part}.${at}`);
    }
    seen.add(key);
    return [change, row];
  });
}

async function storePrograms(
  tx: Transaction,
  { actor, cycle: { id: cycleId } }: SeatContext,
  { programs = [], reason = "" }: SeatRuleChanges,
): Promise<void> {
  const code = { in: programs.map(({ id }) => id) };
  const stored = await tx.program.findMany({
    where: { cycleId, code },
    select: { id: true, code: true, reserves: true, lastTie: true, minimum: true },
  });
  const rows = new Map(stored.map((row) => [row.code, row]));
  const edited = paired(programs, rows, ({ id }) => id, "programs").flatMap(([given, before]) => {
    const { reserves, lastTie, minimum } = given;
    const after = differing(before, { reserves, lastTie, minimum });
    return Object.keys(after).length > 0 ? { before, after } : [];
  });
  await inBatches(
    edited.map(({ before, after }) => ({ ...before, ...after })),
    (json) => tx.$executeRaw`
      UPDATE "Program" p
      SET reserves = given.reserves, "lastTie" = given."lastTie", minimum = given.minimum
      FROM jsonb_to_recordset(${json}::jsonb) AS given(id text, reserves jsonb, "lastTie" text, minimum int)
      WHERE p.id = given.id`,
  );
  await recordEvents(
    tx,
    edited.map(({ before, after }) => ({
      actor,
      cycleId,
      action: "seats.changed-for-program",
      details: { programId: before.id, changes: changesOf(before, after), reason },
    })),
  );
}

async function storeInstitutions(
  tx: Transaction,
  context: SeatContext,
  { institutions = [], reason = "", setAsideLists }: SeatRuleChanges,
): Promise<void> {
  const { actor, cycle, keepsLists } = context;
  const cycleId = cycle.id;
  const name = { in: institutions.map((each) => each.name) };
  const stored = await tx.institution.findMany({ where: { cycleId, name } });
  const rows = new Map(stored.map((row) => [row.name, row]));
  for (const [given, before] of paired(institutions, rows, (each) => each.name, "institutions")) {
    const { capacity = before.sharedLimit } = given;
    if (capacity !== null && given.oneList === false) {
      throw new UserError(
        `“${before.name}” needs one list for its limit: the list decides who gets the last place.`,
        "oneList",
      );
    }
    const oneList = capacity !== null || (given.oneList ?? before.oneList);
    const after = differing(before, { sharedLimit: capacity, oneList });
    if (Object.keys(after).length === 0) continue;
    const institutionId = before.id;
    await tx.institution.update({ where: { id: institutionId }, data: after });
    if (after.oneList === false)
      await tx.rankingList.deleteMany({ where: { sharedById: before.id } });
    if (after.oneList) await tx.rankingList.create({ data: { cycleId, sharedById: before.id } });
    if (after.oneList && !keepsLists) {
      const where = { institutionId, list: { submittedAt: { not: null } } };
      await setAside(tx, context, await tx.program.findMany({ where }), setAsideLists);
    }
    const details = { institutionId, changes: changesOf(before, after), reason };
    await recordEvent(tx, { actor, cycleId, action: "seats.changed-for-institution", details });
  }
}

async function removeGroups(
  tx: Transaction,
  { actor, cycle: { id: cycleId } }: SeatContext,
  { removeGroups: codes = [], reason = "" }: SeatRuleChanges,
): Promise<void> {
  if (codes.length === 0) return;
  const where = { cycleId, code: { in: codes } };
  const stored = await tx.programGroup.findMany({ where, select: { code: true } });
  paired(codes, new Map(stored.map((row) => [row.code, row])), String, "removeGroups");
  await tx.programGroup.deleteMany({ where });
  const details = { groups: codes.length, reason };
  await recordEvent(tx, { actor, cycleId, action: "seats.groups-removed", details });
}

/** Stores, records and announces. The caller authorises, holds the cycle alone, and looks for faults. */
export async function storeSeatRules(
  tx: Transaction,
  context: SeatContext,
  changes: SeatRuleChanges,
): Promise<void> {
  const { actor, cycle } = context;
  const before = await readSetup(tx, cycle.id);
  const byDefault = differing(before.cycle, changes.default ?? {});
  const fault = byDefault.reserves && quotaFault(byDefault.reserves, before);
  if (fault) throw new UserError(fault, "default");
  if (Object.keys(byDefault).length > 0) {
    await tx.cycle.update({ where: { id: cycle.id }, data: byDefault });
    const details = { changes: changesOf(before.cycle, byDefault), reason: changes.reason ?? "" };
    await recordEvent(tx, { actor, cycleId: cycle.id, action: "seats.changed", details });
  }
  await storePrograms(tx, context, changes);
  await storeInstitutions(tx, context, changes);
  await removeGroups(tx, context, changes);
  await requireOnlyLeftOver(tx, cycle.id);
  await announceSeatRules(tx, before, changes.reason);
}
