import { db } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { keyedHash } from "@/lib/platform/secrets";
import { MINUTE } from "./durations";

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
};

/** A limit, and whose attempts count towards it. */
export type Counter = readonly [limit: keyof typeof LIMITS, ...subject: string[]];

export class ThrottledError extends UserError {
  constructor(waitMilliseconds = WINDOW_MINUTES * MINUTE) {
    const minutes = Math.min(WINDOW_MINUTES, Math.max(1, Math.ceil(waitMilliseconds / MINUTE)));
    super(`Too many attempts. Try again in ${minutes === 1 ? "a minute" : `${minutes} minutes`}.`);
  }
}

function keyOf(counter: Counter): string {
  return keyedHash(`throttle ${JSON.stringify(counter)}`).toString("base64url");
}

/** Counts an attempt and gives the milliseconds to wait, or `null` while within the limit. */
export async function countAttempt(counter: Counter): Promise<number | null> {
  const [{ attempts, resetsAt }] = await db.$queryRaw<{ attempts: number; resetsAt: Date }[]>`
    INSERT INTO "Throttle" AS counted (key, attempts, "resetsAt")
    VALUES (${keyOf(counter)}, 1, now() + make_interval(mins => ${WINDOW_MINUTES}))
    ON CONFLICT (key) DO UPDATE SET
      attempts = CASE WHEN counted."resetsAt" > now() THEN counted.attempts + 1 ELSE 1 END,
      "resetsAt" = CASE WHEN counted."resetsAt" > now() THEN counted."resetsAt" ELSE excluded."resetsAt" END
    RETURNING attempts, "resetsAt"`;
  return attempts > LIMITS[counter[0]] ? resetsAt.getTime() - Date.now() : null;
}

/** Call this before the attempt, so that guesses sent all at once are counted too. */
export async function throttle(...counters: Counter[]): Promise<void> {
  for (const counter of counters) {
    const wait = await countAttempt(counter);
    if (wait !== null) throw new ThrottledError(wait);
  }
}

/** Takes back an attempt that turned out to be honest. */
export async function refundAttempt(...counters: Counter[]): Promise<void> {
  await db.throttle.updateMany({
    where: { key: { in: counters.map(keyOf) }, attempts: { gt: 0 } },
    data: { attempts: { decrement: 1 } },
  });
}

export async function clearAttempts(...counters: Counter[]): Promise<void> {
  await db.throttle.deleteMany({ where: { key: { in: counters.map(keyOf) } } });
}
