import type { Actor } from "@/lib/core/actor";
import { isInOffice } from "@/lib/core/authorise";
import { DAY, fromNow, HOUR, MINUTE } from "@/lib/core/durations";
import { recordEvent } from "@/lib/core/events/record-event";
import { db, readDirectly, type Transaction } from "@/lib/platform/database";
import { drawToken, hashToken } from "@/lib/platform/secrets";
import { settings } from "@/lib/platform/settings";
import type { Client } from "../client";

export const SIGN_IN_LIFETIME = 7 * DAY;
export const IDLE_LIMIT = 12 * HOUR;
const TIME_FOR_CODE = 10 * MINUTE;
/** Activity is noted this seldom, so that nearly every request only reads. */
const ACTIVITY_PRECISION = 30 * MINUTE;

/** What the browser keeps in its cookie. */
export type SignInToken = string;

/** Signs in someone whose first step has passed. `code` means that the second has too. */
export async function startSignIn(
  tx: Transaction,
  request: {
    userId: string;
    method: "password" | "oidc" | "link" | "demo" | "code";
    client: Client;
  },
): Promise<SignInToken> {
  const { userId, method, client } = request;
  const token = drawToken();
  const awaitsCode =
    method !== "code" && (await tx.authenticator.count({ where: { userId, enabled: true } })) > 0;
  await tx.signIn.create({
    data: {
      tokenHash: hashToken(token),
      userId,
      awaitsCode,
      device: client.device,
      expiresAt: fromNow(awaitsCode ? TIME_FOR_CODE : SIGN_IN_LIFETIME),
    },
  });
  const action = awaitsCode ? "account.code-requested" : "account.signed-in";
  await recordEvent(tx, { actor: { id: userId }, action, details: { method } });
  return token;
}

/** Runs on every request, hence one hand-written query. */
export async function findActor(token: string): Promise<Actor | null> {
  const tokenHash = hashToken(token);
  const [row] = await readDirectly<Actor & { idle: number; hasTwoSteps: boolean }>`
    SELECT u.id, u.name, u.email, u."isAdministrator", u."limitedTo", u."cycleIds",
      (u."isAdministrator" OR u."limitedTo" IS NOT NULL) AND EXISTS (
        SELECT FROM "Authenticator" WHERE "userId" = u.id AND enabled) AS "hasTwoSteps",
      (extract(epoch FROM now() - s."lastSeenAt") * 1000)::float8 AS idle
    FROM "SignIn" s JOIN "User" u ON u.id = s."userId"
    WHERE s."tokenHash" = ${tokenHash} AND NOT s."awaitsCode" AND s."expiresAt" > now()`;
  if (!row) return null;
  const { idle, hasTwoSteps, limitedTo, cycleIds, ...actor } = row;
  if (idle > IDLE_LIMIT) return null;
  if (idle > ACTIVITY_PRECISION) {
    await db.signIn.updateMany({ where: { tokenHash }, data: { lastSeenAt: new Date() } });
  }
  const owesTwoSteps = isInOffice(row) && !hasTwoSteps && settings().requireTwoStep;
  if (owesTwoSteps) return { ...actor, isAdministrator: false, owesTwoSteps };
  return limitedTo ? { ...actor, limitedTo, cycleIds } : actor;
}
