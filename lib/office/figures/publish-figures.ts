import { authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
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
      data: { cycleId, source: source.name, programs: { createMany: { data } } },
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

/** At any stage, since a figure may turn out to tell too much. */
export async function removeFigures({ actor, cycleId, figuresId }: FiguresRequest): Promise<void> {
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    const [figures] = await tx.$queryRaw<{ source: string; publishedAt: Date | null }[]>`
      DELETE FROM "PastFigures" WHERE id = ${figuresId} AND "cycleId" = ${cycleId}
      RETURNING source, "publishedAt"`;
    if (!figures) throw new ConflictError(CHANGED);
    if (!figures.publishedAt) return;
    const details = { source: figures.source };
    await recordEvent(tx, { actor, cycleId, action: "figures.withdrawn", details });
  });
}
