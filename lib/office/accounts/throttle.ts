import { setTimeout as sleep } from "node:timers/promises";
import { MINUTE } from "@/lib/core/durations";
import { db } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { log } from "@/lib/platform/log";
import { keyedHash } from "@/lib/platform/secrets";

const WINDOW_MINUTES = 15;

/** Attempts allowed in one window. Those by network are generous: a campus shares one address. */
const LIMITS = {
  passwordFromNetwork: 8,
  passwordFromAnywhere: 30,
  signInsFromNetwork: 300,
  reauthentication: 8,
  code: 8,
  takenAddress: 5,
  mailToAddress: 3,
  mailFromLink: 5,
  requestsFromNetwork: 100,
  linksFromNetwork: 300,
  testMessage: 10,
};

/** A limit, and whose attempts count towards it. */
export type Counter = readonly [limit: keyof typeof LIMITS, ...subject: string[]];

export class ThrottledError extends UserError {
  constructor(waitMilliseconds: number) {
    const minutes = Math.min(WINDOW_MINUTES, Math.max(1, Math.ceil(waitMilliseconds / MINUTE)));
    super(`Too many attempts. Try again in ${minutes === 1 ? "a minute" : `${minutes} minutes`}.`);
  }
}

function keyOf(counter: Counter): string {
  return keyedHash(`throttle ${JSON.stringify(counter)}`).toString("base64url");
}

/** Counts an attempt if the limit leaves room for it, and says whether it did. */
export async function countAttempt(counter: Counter): Promise<boolean> {
  const counted = await db.$executeRaw`
    INSERT INTO "Throttle" AS t (key, attempts, "resetsAt")
    VALUES (${keyOf(counter)}, 1, now() + make_interval(mins => ${WINDOW_MINUTES}))
    ON CONFLICT (key) DO UPDATE SET
      attempts = CASE WHEN t."resetsAt" > now() THEN t.attempts + 1 ELSE 1 END,
      "resetsAt" = CASE WHEN t."resetsAt" > now() THEN t."resetsAt" ELSE excluded."resetsAt" END
    WHERE t.attempts < ${LIMITS[counter[0]]} OR t."resetsAt" <= now()`;
  return counted > 0;
}

/**
 * Call this before the attempt, so that guesses sent all at once are counted too. One that is
 * turned away counts nowhere, or a rush of honest people would shut themselves out.
 */
export async function throttle(...counters: Counter[]): Promise<void> {
  for (const [index, counter] of counters.entries()) {
    if (await countAttempt(counter)) continue;
    await refundAttempt(...counters.slice(0, index));
    log.warn({ limit: counter[0] }, "Attempt throttled");
    const full = await db.throttle.findUnique({ where: { key: keyOf(counter) } });
    throw new ThrottledError((full?.resetsAt.getTime() ?? 0) - Date.now());
  }
}

/** Far longer than queueing a message takes, so that time does not show whether one was. */
export async function inFixedTime(mailing: Promise<void>): Promise<void> {
  await Promise.all([mailing, sleep(400)]);
}

/** Takes back an attempt that turned out to be honest. */
export async function refundAttempt(...counters: Counter[]): Promise<void> {
  // One row at a time: statements that lock several can deadlock.
  for (const counter of counters) {
    await db.throttle.updateMany({
      where: { key: keyOf(counter), attempts: { gt: 0 } },
      data: { attempts: { decrement: 1 } },
    });
  }
}

export async function clearAttempts(...counters: Counter[]): Promise<void> {
  await db.throttle.deleteMany({ where: { key: { in: counters.map(keyOf) } } });
}
