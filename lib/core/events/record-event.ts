import type { Prisma, Transaction } from "@/lib/platform/database";
import type { Actor } from "../actor";
import { ACCOUNT_EVENTS } from "./account-events";
import { CYCLE_EVENTS } from "./cycle-events";
import type { EventKind } from "./event";
import { FIELD_EVENTS } from "./field-events";
import { MARKET_EVENTS } from "./market-events";
import { OFFER_EVENTS } from "./offer-events";

/** Everything that the audit log records, by `noun.past-tense`. Stored names never change. */
export const EVENTS = {
  ...ACCOUNT_EVENTS,
  ...CYCLE_EVENTS,
  ...FIELD_EVENTS,
  ...MARKET_EVENTS,
  ...OFFER_EVENTS,
};

export type Action = keyof typeof EVENTS;

type DetailsOf<Name extends Action> =
  (typeof EVENTS)[Name] extends EventKind<infer Details> ? Details : never;

/** The details that an action is recorded with. */
export type Detailed<Name extends Action> =
  DetailsOf<Name> extends undefined ? { details?: undefined } : { details: DetailsOf<Name> };

export type Happening = { [Name in Action]: { action: Name } & Detailed<Name> }[Action];

export type AuditEntry = Happening & {
  /** `null` when the system acts by itself. */
  actor: Pick<Actor, "id"> | null;
  cycleId?: string;
};

function rowOf({ actor, cycleId, action, details }: AuditEntry): Prisma.AuditEventCreateManyInput {
  return { actorId: actor?.id, cycleId, action, details: details as Prisma.InputJsonObject };
}

/** Call this last in the transaction that makes the change, so that both happen or neither. */
export async function recordEvent(tx: Transaction, entry: AuditEntry): Promise<void> {
  await tx.auditEvent.create({ data: rowOf(entry) });
}

/** As `recordEvent`, for thousands at once. */
export async function recordEvents(tx: Transaction, entries: readonly AuditEntry[]): Promise<void> {
  if (entries.length > 0) await tx.auditEvent.createMany({ data: entries.map(rowOf) });
}
