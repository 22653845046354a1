import type { Cycle, CycleState } from "@/generated/prisma/client";
import { transaction, type Prisma, type Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { recordEvent, type AuditEntry } from "../events/record-event";
import { lockState } from "./lock-cycle";
import { hasPassed, type Milestone } from "./schedule";

interface Transition {
  from: CycleState[];
  to: CycleState;
  event: string;
  /** The time from which the worker may do this by itself. */
  due?: Milestone;
}

const TRANSITIONS = {
  open: { from: ["draft"], to: "open", event: "cycle.opened", due: "opensAt" },
  close: { from: ["open"], to: "closed", event: "cycle.closed", due: "closesAt" },
  reopen: { from: ["closed", "matched"], to: "open", event: "cycle.reopened" },
  match: { from: ["closed"], to: "matched", event: "cycle.matched" },
  publish: { from: ["matched"], to: "published", event: "cycle.published", due: "releaseAt" },
  releasePlaces: {
    from: ["published"],
    to: "published",
    event: "cycle.places-released",
    due: "placesAt",
  },
} satisfies Record<string, Transition>;

/** Long enough to freeze or store a national market. */
const TIMEOUT_MS = 5 * 60_000;

export interface TransitionRequest {
  /** `null` for the worker. */
  actor: AuditEntry["actor"];
  cycleId: string;
}

export interface Effects {
  changes?: Omit<Prisma.CycleUncheckedUpdateInput, "state">;
  details?: AuditEntry["details"];
}

/** The only way a cycle changes state: check, work, change and audit event in one transaction. */
export async function transition(
  name: keyof typeof TRANSITIONS,
  { actor, cycleId }: TransitionRequest,
  work: (tx: Transaction, cycle: Cycle) => Promise<Effects>,
): Promise<void> {
  const { from, to, event, due }: Transition = TRANSITIONS[name];
  await transaction(
    async (tx) => {
      const cycle = await lockState(tx, cycleId, from, "exclusive");
      // The time may have been moved since the worker found it due.
      if (actor === null && due && !hasPassed(cycle[due])) {
        throw new ConflictError("That is not due yet.");
      }
      const { changes, details } = await work(tx, cycle);
      await tx.cycle.update({ where: { id: cycleId }, data: { ...changes, state: to } });
      await recordEvent(tx, { actor, cycleId, action: event, details });
    },
    { timeoutMs: TIMEOUT_MS },
  );
}
