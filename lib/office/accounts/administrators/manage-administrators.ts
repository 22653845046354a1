import type { User } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { authorise, covers, INSTALLATION, scopeOf, type Scope } from "@/lib/core/authorise";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { lockAdministrators } from "./lock-administrators";
import { limitsOf, scopeInWords, scopeOfLink, withAllRounds } from "./scopes";

/* Only someone without limits does these, and never to themselves, so one such always remains. */

interface Request {
  actor: Actor;
  userId: string;
}

async function lockColleague(tx: Transaction, { actor, userId }: Request): Promise<Scope> {
  await lockAdministrators(tx);
  // The actor too: two administrators may be removing or limiting each other.
  found(await tx.user.findUnique({ where: { id: actor.id, isAdministrator: true } }));
  return found(scopeOf(found(await tx.user.findUnique({ where: { id: userId } }))));
}

/** Links to participants and API tokens need no such care: each use asks what their maker may do. */
async function voidWiderInvitations(tx: Transaction, issuer: User): Promise<void> {
  const where = { purpose: "administrator", issuerId: issuer.id } as const;
  const links = await tx.oneTimeLink.findMany({ where });
  const wider = links.filter((link) => !covers(issuer, scopeOfLink(link)));
  await tx.oneTimeLink.deleteMany({
    where: { tokenHash: { in: wider.map((link) => link.tokenHash) } },
  });
}

/** It holds from their next request on. */
export async function changeAccess(request: Request & { scope: Scope }): Promise<void> {
  const { actor, userId } = request;
  authorise(actor, "change", INSTALLATION);
  if (userId === actor.id) throw new ConflictError("Ask another administrator to limit you.");
  await transaction(async (tx) => {
    const before = await lockColleague(tx, request);
    const scope = await withAllRounds(tx, request.scope);
    const limits = limitsOf(scope);
    const data = { ...limits, isAdministrator: limits.limitedTo === null };
    await voidWiderInvitations(tx, await tx.user.update({ where: { id: userId }, data }));
    const access = { from: await scopeInWords(tx, before), to: await scopeInWords(tx, scope) };
    const details = { userId, changes: { access } };
    await recordEvent(tx, { actor, action: "administrator.access-changed", details });
  });
}

/** The links and tokens that they made go with them. */
export async function removeAdministrator(request: Request): Promise<void> {
  const { actor, userId } = request;
  authorise(actor, "change", INSTALLATION);
  if (userId === actor.id) throw new ConflictError("Ask another administrator to remove you.");
  await transaction(async (tx) => {
    await lockColleague(tx, request);
    const data = { isAdministrator: false, limitedTo: null, cycleIds: [] };
    await tx.user.update({ where: { id: userId }, data });
    await tx.oneTimeLink.deleteMany({ where: { issuerId: userId } });
    await tx.signIn.deleteMany({ where: { userId } });
    await tx.apiToken.deleteMany({ where: { userId } });
    await recordEvent(tx, { actor, action: "administrator.removed", details: { userId } });
  });
}
