import { db } from "@/lib/platform/database";
import { enqueue } from "@/lib/platform/queue";
import { MINUTE } from "../durations";
import { attemptDelivery, claimNext, type Claimed } from "./attempt-delivery";
import { openCourier, type Courier } from "./couriers";
import { turnIsAvailable, withTurn, type Turn } from "./mail-turn";
import { outboxCodec } from "./outbox-codec";

/** When this many new messages in a row are refused, the trouble is hardly theirs. */
const REFUSALS_BEFORE_PAUSE = 5;

async function anyIsDue(): Promise<boolean> {
  const where = { dueAt: { lte: new Date() } };
  return (await db.outboxMessage.findFirst({ where, select: { id: true } })) !== null;
}

async function emptyOutbox(turn: Turn, courier: Courier): Promise<void> {
  const codec = outboxCodec();
  const underWay = new Set<Promise<void>>();
  const errors: unknown[] = [];
  // One at a time until one is delivered, so that a wrong password is tried once.
  let width = 1;
  let refusals = 0;
  let pauseCause: string | undefined;
  const goesOn = (): boolean => !pauseCause && errors.length === 0 && !turn.signal.aborted;

  async function send(row: Claimed): Promise<void> {
    const failure = await attemptDelivery(row, courier, codec);
    if (!failure) {
      [width, refusals] = [courier.connections, 0];
      return turn.forgetPauses();
    }
    if (failure.fault === "message" && row.attempts === 1) refusals++;
    if (failure.fault === "server" || refusals >= REFUSALS_BEFORE_PAUSE) {
      pauseCause ??= failure.message;
    }
  }

  try {
    while (goesOn()) {
      if (underWay.size >= width) {
        await Promise.race(underWay);
        continue;
      }
      if (courier.maxPerMinute) {
        if (!(await anyIsDue())) break;
        await turn.awaitSlot();
      }
      const row = goesOn() && (await claimNext());
      if (!row) break;
      if (courier.maxPerMinute) await turn.takeSlot(MINUTE / courier.maxPerMinute);
      const sending: Promise<void> = send(row)
        .catch((error: unknown) => void errors.push(error))
        .finally(() => underWay.delete(sending));
      underWay.add(sending);
    }
  } finally {
    await Promise.all(underWay);
  }
  if (pauseCause) await turn.pause(pauseCause);
  if (errors.length > 0) throw errors[0];
}

/** Delivers at least once: a worker that dies in mid-delivery may cause one repeat. */
export function sendDueMail(signal?: AbortSignal): Promise<void> {
  return withTurn(signal, async (turn) => {
    const courier = openCourier();
    await emptyOutbox(turn, courier).finally(() => courier.close());
  });
}

export async function sweepOutbox(): Promise<void> {
  if ((await anyIsDue()) && (await turnIsAvailable())) {
    await enqueue("send-mail", {}, { jobId: "outbox" });
  }
}
