import type { Prisma } from "@/lib/platform/database";
import { ForbiddenError, NotFoundError } from "@/lib/platform/errors";
import type { Actor } from "./actor";

/** Reading is seeing and exporting. Opening lists, sending mail and making links are changes. */
export type Need = "read" | "change";

/** In place of a cycle, for what belongs to none or to all: accounts, mail, new cycles. */
export const INSTALLATION = Symbol("installation");

export type Target = string | typeof INSTALLATION;

/** What an administrator may do, or an invitation grants. */
export interface Scope {
  mayChange: boolean;
  /** `null` for the whole installation. */
  cycleIds: readonly string[] | null;
}

type Holder = Pick<Actor, "isAdministrator" | "limitedTo" | "cycleIds">;

export const READ_ONLY = "Your access is limited to reading.";
const SOME_CYCLES_ONLY = "Your access is limited to some cycles.";

/** `null` for someone who is no administrator of any kind. */
export function scopeOf({ isAdministrator, limitedTo, cycleIds = [] }: Holder): Scope | null {
  if (isAdministrator) return { mayChange: true, cycleIds: null };
  if (!limitedTo) return null;
  return { mayChange: limitedTo === "cycles", cycleIds: limitedTo === "reading" ? null : cycleIds };
}

export function covers(holder: Holder, wanted: Scope): boolean {
  const own = scopeOf(holder);
  if (!own || (wanted.mayChange && !own.mayChange)) return false;
  return (
    own.cycleIds === null || (wanted.cycleIds?.every((id) => own.cycleIds?.includes(id)) ?? false)
  );
}

export function may(holder: Holder, need: Need, target: Target): boolean {
  const cycleIds = target === INSTALLATION ? null : [target];
  return covers(holder, { mayChange: need === "change", cycleIds });
}

/**
 * Starts every use case of the office: `authorise(actor, "change", cycleId)`. A cycle outside the
 * actor's scope is "not found". Where the cycle is known only from a row, call `requireOffice`,
 * read the row, and then call this.
 */
export function authorise(actor: Actor, need: Need, target: Target): void {
  if (may(actor, need, target)) return;
  if (may(actor, "read", target)) throw new ForbiddenError(READ_ONLY);
  if (need === "change" && target === INSTALLATION && isInOffice(actor)) {
    throw new ForbiddenError(SOME_CYCLES_ONLY);
  }
  throw new NotFoundError();
}

/** For a page: why its buttons would be refused, if they would. */
export function whyNoChange(holder: Holder, target: Target): string | undefined {
  if (may(holder, "change", target)) return undefined;
  return scopeOf(holder)?.mayChange ? SOME_CYCLES_ONLY : READ_ONLY;
}

export function isInOffice(holder: Holder): boolean {
  return scopeOf(holder) !== null;
}

/** The same as a query filter. */
export const IN_OFFICE: Prisma.UserWhereInput = {
  OR: [{ isAdministrator: true }, { limitedTo: { not: null } }],
};

/** Admits an administrator of any scope, so the caller must still go by that scope. */
export function requireOffice(actor: Actor): Scope {
  const scope = scopeOf(actor);
  if (!scope) throw new NotFoundError();
  return scope;
}

/** The cycles in which the actor may do that, as a query filter. */
export function cyclesOf(holder: Holder, need: Need): Prisma.CycleWhereInput {
  if (may(holder, need, INSTALLATION)) return {};
  return { id: { in: (holder.cycleIds ?? []).filter((id) => may(holder, need, id)) } };
}

/** Those who may change a cycle, and so whose approval counts in it. */
export function administratorsOf(cycleId: string): Prisma.UserWhereInput {
  return { OR: [{ isAdministrator: true }, { limitedTo: "cycles", cycleIds: { has: cycleId } }] };
}
