import type { Cycle, CycleState } from "@/generated/prisma/client";
import { transaction, type Prisma, type Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { recordEvent, type Action, type AuditEntry, type Detailed } from "../events/record-event";
import { lockState, NOT_ABANDONED } from "./lock-cycle";
import { hasPassed, type Milestone } from "./schedule";

interface Transition {
  from: readonly CycleState[];
  to: CycleState;
  event: Action;
  /** The time from which the worker may do this by itself. */
  due?: Milestone;
  /** Absent for a step that every cycle takes. */
  importsOnly?: boolean;
}

const TRANSITIONS = {
  open: { from: ["draft"], to: "open", event: "cycle.opened", due: "opensAt", importsOnly: false },
  close: { from: ["open"], to: "closed", event: "cycle.closed", due: "closesAt" },
  reopen: { from: ["closed", "matched"], to: "open", event: "cycle.reopened", importsOnly: false },
  // These two stand in for the three above in a cycle that only imports.
  run: { from: ["draft"], to: "closed", event: "cycle.run", importsOnly: true },
  correct: {
    from: ["closed", "matched"],
    to: "draft",
    event: "cycle.taken-back",
    importsOnly: true,
  },
  match: { from: ["closed"], to: "matched", event: "cycle.matched" },
  publish: { from: ["matched"], to: "published", event: "cycle.published", due: "releaseAt" },
  releasePlaces: {
    from: ["published"],
    to: "published",
    event: "cycle.places-released",
    due: "placesAt",
  },
  abandon: { from: NOT_ABANDONED, to: "abandoned", event: "cycle.abandoned" },
} satisfies Record<string, Transition>;
type TransitionName = keyof typeof TRANSITIONS;

/** Long enough to freeze or store a national market. */
const TIMEOUT_MS = 5 * 60_000;

export interface TransitionRequest {
  /** `null` for the worker. */
  actor: AuditEntry["actor"];
  cycleId: string;
}

export type Effects<Name extends TransitionName> = Detailed<(typeof TRANSITIONS)[Name]["event"]> & {
  changes?: Omit<Prisma.CycleUncheckedUpdateInput, "state">;
};

type Work<Name extends TransitionName> = (tx: Transaction, cycle: Cycle) => Promise<Effects<Name>>;

/** The only way a cycle changes state: check, work, change and audit event in one transaction. */
export function transition<Name extends TransitionName>(
  name: Name,
  request: TransitionRequest,
  work: Work<Name>,
): Promise<void> {
  return transaction((tx) => transitionIn(tx, name, request, work), { timeoutMs: TIMEOUT_MS });
}

/** The same as a part of another cycle's transition. */
export async function transitionIn<Name extends TransitionName>(
  tx: Transaction,
  name: Name,
  { actor, cycleId }: TransitionRequest,
  work: Work<Name>,
): Promise<void> {
  const { from, to, event, due, importsOnly }: Transition = TRANSITIONS[name];

  const cycle = await lockState(tx, cycleId, from, "exclusive");
  if (importsOnly === !cycle.importsOnly) {
    throw new ConflictError(
      cycle.importsOnly
        ? "This cycle only imports, so it never opens. Use “Run the match”."
        : "That is only for a cycle that imports all its lists.",
    );
  }
  // The time may have been moved since the worker found it due.
  if (actor === null && due && !hasPassed(cycle[due])) {
    throw new ConflictError("That is not due yet.");
  }
  const { changes, details } = await work(tx, cycle);
  await tx.cycle.update({ where: { id: cycleId }, data: { ...changes, state: to } });
  await recordEvent(tx, { actor, cycleId, action: event, details } as AuditEntry);
}
