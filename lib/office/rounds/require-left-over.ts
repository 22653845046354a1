import type { Cycle } from "@/generated/prisma/client";
import { isWaveDue } from "@/lib/clearing/waves/is-wave-due";
import { unfilledOf, unplacedOf } from "@/lib/core/cycles/left-over";
import { sayIn } from "@/lib/core/cycles/say";
import { disclosureOf } from "@/lib/core/disclosure";
import type { Transaction } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";

/** Those in line for a seat come before a further round. */
async function requireLinesServed(tx: Transaction, cycle: Cycle): Promise<void> {
  if (!cycle.hasOffers || cycle.listsClosedAt) return;
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") {
    throw new ConflictError(
      "Publish who goes where first: the answers decide which seats are free.",
    );
  }
  if (await isWaveDue(tx, disclosure.runId)) {
    throw new ConflictError(
      "Someone may be waiting for a seat that has come free. Publish a wave first, or close the waiting lists.",
    );
  }
}

/** Gives the seats of a further round, by program, or refuses a round that cannot start now. */
export async function requireLeftOver(tx: Transaction, cycle: Cycle): Promise<Map<string, number>> {
  if (await tx.cycle.count({ where: { previousRoundId: cycle.id } })) {
    throw new ConflictError("A further round has already been started.");
  }
  await requireLinesServed(tx, cycle);
  const run = { id: found(cycle.publishedRunId), cycleId: cycle.id };
  const unfilled = await tx.$queryRaw<{ code: string; seats: number }[]>(unfilledOf(run));
  if (unfilled.length === 0) throw new UserError("Every seat is filled, or cannot be given.");
  const [{ unplaced }] = await tx.$queryRaw<{ unplaced: number }[]>`
    SELECT count(*)::int AS unplaced FROM (${unplacedOf(run)}) unplaced`;
  if (unplaced === 0) throw new UserError(sayIn(cycle)("Every applicant is placed, or has left."));
  return new Map(unfilled.map(({ code, seats }) => [code, seats]));
}
