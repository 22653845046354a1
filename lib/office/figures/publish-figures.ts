import type { PastFigures } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { BEFORE_CLOSING, lockCycle, requireNotAbandoned } from "@/lib/core/cycles/lock-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import { Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { takeLock } from "@/lib/platform/take-lock";
import { countingFigures } from "./count-figures";
import { readSources } from "./get-figures";

export const prepareFiguresInput = cycleReference.extend({ sourceId: rowId });
export const figuresReference = cycleReference.extend({ figuresId: rowId });

type FiguresRequest = CycleRequest & { figuresId: string };

const CHANGED = "Someone has changed these figures. Reload the page.";

/** Stores a copy for the office to look at, in place of any that is not published. */
export async function prepareFigures(request: CycleRequest & { sourceId: string }): Promise<void> {
  const { actor, cycleId, sourceId } = request;
  authorise(actor, "change", cycleId);
  const source = (await readSources(request)).find(({ id }) => id === sourceId);
  if (!source) throw new UserError("Choose an earlier cycle whose places are out.", "sourceId");
  const data = await countingFigures.run({
    cycleId: sourceId,
    runId: source.runId,
    forCycleId: cycleId,
  });
  await transaction(async (tx) => {
    const say = sayIn(await lockCycle(tx, cycleId, BEFORE_CLOSING));
    await requireNotAbandoned(tx, sourceId);
    await takeLock(tx, `figures ${cycleId}`, "exclusive");
    if (data.length === 0) {
      const fault = say`No program in ${source.name} has the name and institution of one here.`;
      throw new UserError(fault, "sourceId");
    }
    await tx.pastFigures.deleteMany({ where: { cycleId, publishedAt: null } });
    if (await tx.pastFigures.count({ where: { cycleId } })) {
      throw new ConflictError("Withdraw the published figures first.");
    }
    await tx.pastFigures.create({
      data: { cycleId, sourceId, source: source.name, programs: { createMany: { data } } },
    });
  });
}

/** Publishes the very copy that the office has seen. */
export async function publishFigures({ actor, cycleId, figuresId }: FiguresRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    await lockCycle(tx, cycleId, BEFORE_CLOSING);
    const [figures] = await tx.pastFigures.updateManyAndReturn({
      where: { id: figuresId, cycleId, publishedAt: null },
      data: { publishedAt: new Date() },
    });
    if (!figures) throw new ConflictError(CHANGED);
    const programs = await tx.pastFigure.count({ where: { figuresId } });
    const details = { source: figures.source, programs };
    await recordEvent(tx, { actor, cycleId, action: "figures.published", details });
  });
}

/** Gives how many copies that was. Only a published one leaves a record. */
async function deleteFigures(tx: Transaction, actor: Actor, which: Prisma.Sql): Promise<number> {
  const copies = await tx.$queryRaw<PastFigures[]>`
    DELETE FROM "PastFigures" WHERE ${which} RETURNING *`;
  for (const { cycleId, source, publishedAt } of copies) {
    if (!publishedAt) continue;
    await recordEvent(tx, { actor, cycleId, action: "figures.withdrawn", details: { source } });
  }
  return copies.length;
}

/** At any stage, since a figure may turn out to tell too much. */
export async function removeFigures({ actor, cycleId, figuresId }: FiguresRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const which = Prisma.sql`id = ${figuresId} AND "cycleId" = ${cycleId}`;
    if ((await deleteFigures(tx, actor, which)) === 0) throw new ConflictError(CHANGED);
  });
}

/** From every cycle that shows them, once the result that they are of is void. */
export async function withdrawFiguresOf(
  tx: Transaction,
  actor: Actor,
  sourceId: string,
): Promise<void> {
  await deleteFigures(tx, actor, Prisma.sql`"sourceId" = ${sourceId}`);
}
