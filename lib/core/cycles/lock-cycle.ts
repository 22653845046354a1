import type { Cycle, CycleState } from "@/generated/prisma/client";
import { PLANNED_ONCE, type Transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { takeLock } from "@/lib/platform/take-lock";
import { ABANDONED } from "./abandonment";
import { CYCLE_COLUMNS } from "./cycle-columns";
import { isOverdue } from "./schedule";

/** The states in which people, programs and lists can still change. */
export const BEFORE_CLOSING: readonly CycleState[] = ["draft", "open"];

export const NOT_ABANDONED: readonly CycleState[] = [
  ...BEFORE_CLOSING,
  "closed",
  "matched",
  "published",
];

// Participants read these too, so `matched` must not sound different from `closed`.
const REFUSALS: Record<CycleState, string> = {
  draft: "This cycle has not opened yet.",
  open: "This cycle is open, so that can no longer be done, or not yet.",
  closed: "This cycle has closed.",
  matched: "This cycle has closed.",
  published: "This cycle is over and its results are published.",
  abandoned: ABANDONED,
};

/**
 * Holds a cycle in one of `states` until the transaction ends. Everyday changes share the lock and
 * transitions take it alone, so a save that races with closing is in the snapshot or is refused.
 *
 * The lock is advisory because those queue fairly: a stream of `FOR SHARE` row locks could keep
 * closing waiting for ever.
 */
export async function lockState(
  tx: Transaction,
  cycleId: string,
  states: readonly CycleState[],
  mode: "shared" | "exclusive" = "shared",
): Promise<Cycle> {
  await takeLock(tx, cycleId, mode);
  const [row] = await tx.$queryRaw<Cycle[]>`${PLANNED_ONCE}
    SELECT ${CYCLE_COLUMNS} FROM "Cycle" c WHERE id = ${cycleId}`;
  const cycle = found(row);
  if (!states.includes(cycle.state)) throw new ConflictError(REFUSALS[cycle.state]);
  return cycle;
}

/** As `lockState`, but a cycle past its deadline counts as closed even before a worker closes it. */
export async function lockCycle(...request: Parameters<typeof lockState>): Promise<Cycle> {
  const [, , states] = request;
  const cycle = await lockState(...request);
  if (isOverdue(cycle) && !states.includes("closed")) {
    throw new ConflictError("The deadline has passed, so this cycle has closed.");
  }
  return cycle;
}

/**
 * Only abandoning takes this alone. What suits every other state shares it, and so neither waits
 * for a large cycle to close nor keeps it from closing.
 */
export function lockAbandonment(
  tx: Transaction,
  cycleId: string,
  mode: "shared" | "exclusive" = "shared",
): Promise<void> {
  return takeLock(tx, `abandonment ${cycleId}`, mode);
}

/** Keeps a cycle from being abandoned until the transaction ends. */
export async function requireNotAbandoned(tx: Transaction, cycleId: string): Promise<void> {
  await lockAbandonment(tx, cycleId);
  if (await tx.cycle.count({ where: { id: cycleId, state: "abandoned" } }))
    throw new ConflictError(ABANDONED);
}
