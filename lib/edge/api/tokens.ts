import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise, IN_OFFICE, INSTALLATION, requireOffice } from "@/lib/core/authorise";
import { DAY, fromNow } from "@/lib/core/durations";
import { recordEvent } from "@/lib/core/events/record-event";
import { db, transaction } from "@/lib/platform/database";
import { found, NotFoundError, UserError } from "@/lib/platform/errors";
import { blankAsNull, checkbox, requiredText, rowId, wholeNumber } from "@/lib/platform/fields";
import { drawToken, hashToken } from "@/lib/platform/secrets";
import { SCOPES, type Scope } from "./scopes";

const SCOPE_NAMES = Object.keys(SCOPES) as Scope[];
const SCOPE_CHECKBOXES = Object.fromEntries(
  SCOPE_NAMES.map((scope) => [scope, checkbox]),
) as Record<Scope, typeof checkbox>;

export const createTokenInput = z
  .object({
    name: requiredText(80),
    cycleId: blankAsNull(rowId),
    days: wholeNumber(1, 730),
    ...SCOPE_CHECKBOXES,
  })
  .transform(({ name, cycleId, days, ...ticked }) => ({
    name,
    cycleId,
    days,
    scopes: SCOPE_NAMES.filter((scope) => ticked[scope]),
  }));

/** Gives the token itself, which cannot be shown again. */
export async function createToken(
  request: z.infer<typeof createTokenInput> & { actor: Actor },
): Promise<string> {
  const { actor, name, cycleId, days, scopes } = request;
  authorise(actor, "change", cycleId ?? INSTALLATION);
  if (scopes.length === 0) throw new UserError("Choose at least one thing that the token may do.");
  // The prefix lets people and secret scanners recognise one.
  const token = `tiermatch_${drawToken()}`;
  const expiresAt = fromNow(days * DAY);
  await transaction(async (tx) => {
    if (cycleId) found(await tx.cycle.findUnique({ where: { id: cycleId }, select: { id: true } }));
    const { id } = await tx.apiToken.create({
      data: { tokenHash: hashToken(token), userId: actor.id, name, cycleId, scopes, expiresAt },
    });
    const details = { tokenId: id, scopes };
    await recordEvent(tx, {
      actor,
      cycleId: cycleId ?? undefined,
      action: "token.created",
      details,
    });
  });
  return token;
}

export const tokenReference = z.object({ tokenId: rowId });

export async function revokeToken(request: { actor: Actor; tokenId: string }): Promise<void> {
  const { actor, tokenId } = request;
  requireOffice(actor);
  await transaction(async (tx) => {
    const { userId, cycleId } = found(await tx.apiToken.findUnique({ where: { id: tokenId } }));
    if (userId !== actor.id) authorise(actor, "change", cycleId ?? INSTALLATION);
    const { count } = await tx.apiToken.deleteMany({ where: { id: tokenId } });
    if (count === 0) throw new NotFoundError();
    await recordEvent(tx, { actor, action: "token.revoked", details: { tokenId } });
  });
}

export interface TokenRow {
  id: string;
  name: string;
  scopes: string[];
  userId: string;
  user: { name: string };
  cycle: { name: string } | null;
  expiresAt: Date;
  lastUsedAt: Date | null;
}

export async function listTokens({ actor }: { actor: Actor }): Promise<TokenRow[]> {
  const { cycleIds } = requireOffice(actor);
  return db.apiToken.findMany({
    where: cycleIds ? { OR: [{ userId: actor.id }, { cycleId: { in: [...cycleIds] } }] } : {},
    omit: { tokenHash: true },
    include: { user: { select: { name: true } }, cycle: { select: { name: true } } },
    orderBy: { createdAt: "desc" },
  });
}

export interface TokenHolder {
  actor: Actor;
  scopes: string[];
  /** The one cycle that the token is limited to, if any. */
  onlyCycleId: string | null;
}

/** A token never does more than its maker may at the time of the call. */
export async function findTokenHolder(token: string): Promise<TokenHolder | null> {
  const now = new Date();
  const [live] = await db.apiToken.updateManyAndReturn({
    where: { tokenHash: hashToken(token), expiresAt: { gt: now }, user: IN_OFFICE },
    data: { lastUsedAt: now },
    include: {
      user: {
        select: {
          id: true,
          name: true,
          email: true,
          isAdministrator: true,
          limitedTo: true,
          cycleIds: true,
        },
      },
    },
  });
  return live ? { actor: live.user, scopes: live.scopes, onlyCycleId: live.cycleId } : null;
}
