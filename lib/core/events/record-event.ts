import type { Prisma, Transaction } from "@/lib/platform/database";
import type { Actor } from "../actor";

export interface AuditEntry {
  /** `null` when the system acts by itself. */
  actor: Pick<Actor, "id"> | null;
  cycleId?: string;
  /** `noun.past-tense`, such as `cycle.closed`. */
  action: string;
  /** Ids, counts and reasons. Never a ranking, a result, a secret, or a person's name or address. */
  details?: Prisma.InputJsonObject;
}

/** Call this last in the transaction that makes the change, so that both happen or neither. */
export async function recordEvent(tx: Transaction, entry: AuditEntry): Promise<void> {
  const { actor, cycleId, action, details } = entry;
  await tx.auditEvent.create({ data: { actorId: actor?.id, cycleId, action, details } });
}
