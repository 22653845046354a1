import { z } from "zod";
import type { User } from "@/generated/prisma/client";
import type { Scope } from "@/lib/core/authorise";
import type { Transaction } from "@/lib/platform/database";
import { NotFoundError, UserError } from "@/lib/platform/errors";
import { lockAdministrators } from "./lock-administrators";

export const UNLIMITED: Scope = { mayChange: true, cycleIds: null };

export const TICKED_CYCLE = "cycle:";

/** A form's fields. Each ticked cycle comes as `cycle:ID`. */
export const scopeForm = z.looseObject({
  right: z.enum(["change", "read"], "Choose what they may do."),
  reach: z.enum(["all", "some"], "Choose the cycles."),
});

export function scopeIn(form: z.infer<typeof scopeForm>): Scope {
  const ticked = Object.keys(form).filter((name) => /^cycle:[\da-f-]{36}$/.test(name));
  const cycleIds = ticked.map((name) => name.slice(TICKED_CYCLE.length));
  return { mayChange: form.right === "change", cycleIds: form.reach === "all" ? null : cycleIds };
}

export type Limits = Pick<User, "limitedTo" | "cycleIds">;

export function limitsOf({ mayChange, cycleIds }: Scope): Limits {
  if (cycleIds === null) return { limitedTo: mayChange ? null : "reading", cycleIds: [] };
  return { limitedTo: mayChange ? "cycles" : "readingCycles", cycleIds: [...cycleIds] };
}

/** What an administrator's invitation grants. */
export function scopeOfLink({ limitedTo, cycleIds }: Limits): Scope {
  const isSome = limitedTo === "cycles" || limitedTo === "readingCycles";
  return { mayChange: !limitedTo || limitedTo === "cycles", cycleIds: isSome ? cycleIds : null };
}

/** Reports, corrections and erasure span a cycle's rounds, so access does too. */
export async function withAllRounds(tx: Transaction, scope: Scope): Promise<Scope> {
  if (scope.cycleIds === null) return scope;
  if (scope.cycleIds.length === 0) throw new UserError("Tick at least one cycle.", "reach");
  const rows = await tx.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE rounds AS (
      SELECT id, "previousRoundId" FROM "Cycle" WHERE id = ANY(${scope.cycleIds}::text[])
      UNION
      SELECT c.id, c."previousRoundId" FROM "Cycle" c
      JOIN rounds r ON c."previousRoundId" = r.id OR c.id = r."previousRoundId"
    )
    SELECT id FROM rounds ORDER BY id`;
  const cycleIds = rows.map(({ id }) => id);
  if (!scope.cycleIds.every((id) => cycleIds.includes(id))) throw new NotFoundError();
  return { ...scope, cycleIds };
}

/** Whoever has a cycle, or is invited to it, has its next round too. */
export async function extendToRound(tx: Transaction, from: string, to: string): Promise<void> {
  await lockAdministrators(tx);
  const extension = { where: { cycleIds: { has: from } }, data: { cycleIds: { push: to } } };
  await tx.user.updateMany(extension);
  await tx.oneTimeLink.updateMany(extension);
}

export function quotedNames(cycles: readonly { name: string }[]): string {
  return new Intl.ListFormat("en-GB").format(cycles.map(({ name }) => `“${name}”`));
}

/** `cycles` are those that the reader may know of. */
export function describeScope(
  { mayChange, cycleIds }: Scope,
  cycles: readonly { id: string; name: string }[],
): string {
  if (cycleIds === null) return mayChange ? "Everything" : "Reads every cycle";
  const names = quotedNames(cycles.filter(({ id }) => cycleIds.includes(id)));
  return names ? `${mayChange ? "Runs" : "Reads"} ${names}` : "No cycle";
}

export async function scopeInWords(tx: Transaction, scope: Scope): Promise<string> {
  const where = { id: { in: [...(scope.cycleIds ?? [])] } };
  const select = { id: true, name: true };
  return describeScope(scope, await tx.cycle.findMany({ where, select, orderBy: { id: "asc" } }));
}
