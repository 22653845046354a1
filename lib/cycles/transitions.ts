import type { Cycle, CycleState } from "@/generated/prisma/client";
import { recordEvent, type AuditEntry } from "@/lib/audit/record-event";
import { transaction, type Prisma, type Transaction } from "@/lib/platform/database";
import { lockCycle } from "./lock-cycle";

const TRANSITIONS = {
  open: { from: ["draft"], to: "open", event: "cycle.opened" },
  close: { from: ["open"], to: "closed", event: "cycle.closed" },
  match: { from: ["closed"], to: "matched", event: "cycle.matched" },
  publish: { from: ["matched"], to: "published", event: "cycle.published" },
} satisfies Record<string, { from: CycleState[]; to: CycleState; event: string }>;

/** Long enough to freeze or store a national market. */
const TIMEOUT_MS = 5 * 60_000;

interface Effects {
  changes?: Omit<Prisma.CycleUncheckedUpdateInput, "state">;
  details?: AuditEntry["details"];
}

/** The only way a cycle changes state: check, work, change and audit event in one transaction. */
export async function transition(
  name: keyof typeof TRANSITIONS,
  { actor, cycleId }: { actor: AuditEntry["actor"]; cycleId: string },
  work: (tx: Transaction, cycle: Cycle) => Promise<Effects>,
): Promise<void> {
  const { from, to, event } = TRANSITIONS[name];
  await transaction(
    async (tx) => {
      const cycle = await lockCycle(tx, cycleId, from, "exclusive");
      const { changes, details } = await work(tx, cycle);
      await tx.cycle.update({ where: { id: cycleId }, data: { ...changes, state: to } });
      await recordEvent(tx, { actor, cycleId, action: event, details });
    },
    { timeoutMs: TIMEOUT_MS },
  );
}
