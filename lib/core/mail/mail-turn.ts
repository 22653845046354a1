import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { db, type Prisma } from "@/lib/platform/database";
import { silent, withLease } from "@/lib/platform/lease";
import { log } from "@/lib/platform/log";

/** The last repeats: often enough to notice a repair, seldom enough not to get an account locked. */
const PAUSE_MINUTES = [0.5, 2, 5, 15];
export const NO_PAUSE = { pauses: 0, pausedUntil: null, pauseCause: null };

/** The right to send, which one worker has at a time. */
export interface Turn {
  /** Aborts when the worker stops or loses the turn. */
  signal: AbortSignal;
  awaitSlot(): Promise<void>;
  /** Keeps the next message, whichever worker sends it, this far off. */
  takeSlot(gapMs: number): Promise<void>;
  pause(cause: string): Promise<void>;
  /** The server works, so the next pause is a short one. */
  forgetPauses(): Promise<void>;
}

function available(): Prisma.MailTurnWhereInput {
  return {
    AND: [
      { OR: [{ holder: null }, { touchedAt: silent() }] },
      { OR: [{ pausedUntil: null }, { pausedUntil: { lte: new Date() } }] },
    ],
  };
}

export async function turnIsAvailable(): Promise<boolean> {
  return (await db.mailTurn.count()) === (await db.mailTurn.count({ where: available() }));
}

/** Does nothing while another worker is sending, or sending is paused. */
export async function withTurn(
  stopping: AbortSignal | undefined,
  work: (turn: Turn) => Promise<void>,
): Promise<void> {
  const holder = randomUUID();
  await db.mailTurn.createMany({ data: { id: 1 }, skipDuplicates: true });
  const [row] = await db.mailTurn.updateManyAndReturn({
    where: available(),
    data: { holder, touchedAt: new Date() },
  });
  if (!row) return;
  let { nextSendAt, pauses } = row;
  const update = (data: Prisma.MailTurnUpdateManyMutationInput): Promise<{ count: number }> =>
    db.mailTurn.updateMany({ where: { holder }, data });

  const turn = (signal: AbortSignal): Turn => ({
    signal,
    async awaitSlot() {
      const wait = Number(nextSendAt) - Date.now();
      if (wait > 0) await sleep(wait, undefined, { signal }).catch(() => {});
    },
    async takeSlot(gapMs) {
      nextSendAt = new Date(Date.now() + Math.ceil(gapMs));
      await update({ nextSendAt });
    },
    async pause(pauseCause) {
      const minutes = PAUSE_MINUTES[Math.min(pauses++, PAUSE_MINUTES.length - 1)];
      await update({ pauses, pauseCause, pausedUntil: new Date(Date.now() + minutes * 60_000) });
      log.warn({ cause: pauseCause, minutes }, "Sending mail is paused");
    },
    async forgetPauses() {
      if (pauses === 0) return;
      pauses = 0;
      await update(NO_PAUSE);
    },
  });
  try {
    const touch = (): Promise<{ count: number }> => update({ touchedAt: new Date() });
    await withLease({ touch, stopping }, (signal) => work(turn(signal)));
  } finally {
    await update({ holder: null });
  }
}
