import { setTimeout as sleep } from "node:timers/promises";

export function report(step: string, value: number, unit: string, under?: number): void {
  const verdict = under && `under ${under} ${unit}: ${value < under ? "met" : "**missed**"}`;
  if (under && value >= under) process.exitCode = 1;
  console.log(`| ${step} | ${Number(value.toPrecision(3))} ${unit} | ${verdict ?? ""} |`);
}

export async function timed(
  step: string,
  under: number | undefined,
  work: () => Promise<unknown>,
): Promise<void> {
  const started = performance.now();
  await work();
  report(step, (performance.now() - started) / 1000, "s", under);
}

export async function until<Value>(read: () => Promise<Value | false | undefined>): Promise<Value> {
  for (let tries = 0; tries < 1500; tries++, await sleep(200)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error("Five minutes passed without an answer.");
}

/**
 * Starts `work` so many times a second until `isOver`, and gives the 99th percentile of its time.
 * The schedule is fixed, so a slow answer cannot hide the ones queued behind it.
 */
export async function onSchedule(
  perSecond: number,
  isOver: (count: number) => boolean,
  work: (index: number) => Promise<unknown>,
): Promise<number> {
  const started = performance.now();
  const waits: Promise<number>[] = [];
  for (let index = 0; !isOver(index); index++) {
    const due = started + (index * 1000) / perSecond;
    await sleep(Math.max(0, due - performance.now()));
    const wait = work(index).then(() => performance.now() - due);
    // A failure is thrown below, where the servers are then stopped.
    wait.catch(() => {});
    waits.push(wait);
  }
  const sorted = (await Promise.all(waits)).sort((first, second) => first - second);
  return sorted[Math.floor(sorted.length * 0.99)];
}
