import type { Cycle } from "@/generated/prisma/client";
import { seedOf } from "@/lib/formats/proofs/seed";
import type { Lottery } from "@/lib/formats/proofs/shapes";

export function lotteryOf({ seed, lotterySource, lotteryValue }: Cycle): Lottery {
  if (seed === null) throw new Error("A cycle has no seed before it opens.");
  return { secret: seed, source: lotterySource, value: lotteryValue };
}

export function awaitsPublicValue(cycle: Pick<Cycle, "lotterySource" | "lotteryValue">): boolean {
  return cycle.lotterySource !== null && cycle.lotteryValue === null;
}

/** For the real run only. A trial with this seed would show its author the lottery. */
export function runSeedOf(cycle: Cycle): string {
  const seed = seedOf(lotteryOf(cycle));
  if (seed === null) throw new Error("The lottery still awaits its public value.");
  return seed;
}
