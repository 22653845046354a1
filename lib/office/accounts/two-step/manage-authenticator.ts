import { recordEvent } from "@/lib/core/events/record-event";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { db, transaction } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";
import { securityNotice } from "../messages";
import { deleteOtherSignIns, type FromSignIn } from "../sign-in/end-sign-ins";
import { reauthenticate, type Reauthentication } from "../sign-in/reauthenticate";
import { refundAttempt, throttle } from "../throttle";
import { drawRecoveryCodes, drawSealedSecret, generatorOf, spendCode } from "./authenticator-codes";

export interface AuthenticatorSetup {
  /** For the QR code. */
  uri: string;
  /** For typing in by hand. */
  secret: string;
}

export class WrongCodeError extends UserError {
  constructor() {
    super("That code is wrong or has been used. Wait for the next one and try again.", "code");
  }
}

/** The only time that the secret is shown. Nothing changes until a first code confirms it. */
export async function startAuthenticator(request: Reauthentication): Promise<AuthenticatorSetup> {
  const { id: userId, email } = request.actor;
  await reauthenticate(request);
  return transaction(async (tx) => {
    await tx.authenticator.deleteMany({ where: { userId, enabled: false } });
    const [authenticator] = await tx.authenticator.createManyAndReturn({
      data: [{ userId, sealedSecret: drawSealedSecret(userId), recoveryCodeHashes: [] }],
      skipDuplicates: true,
    });
    if (!authenticator) throw new ConflictError("Two-step sign-in is already on.");
    const generator = found(generatorOf(authenticator, email));
    return { uri: generator.toString(), secret: generator.secret.base32 };
  });
}

/** Gives the recovery codes, which are never shown again. */
export async function enableAuthenticator(
  request: FromSignIn & { code: string },
): Promise<string[]> {
  const { actor, code } = request;
  const where = { userId: actor.id, enabled: false };
  await throttle(["code", actor.id]);
  const { codes, hashes } = drawRecoveryCodes();
  await transaction(async (tx) => {
    const authenticator = found(await tx.authenticator.findUnique({ where }));
    if (!(await spendCode(tx, authenticator, code))) throw new WrongCodeError();
    await tx.authenticator.update({ where, data: { enabled: true, recoveryCodeHashes: hashes } });
    await deleteOtherSignIns(tx, request);
    await queueMail(tx, [securityNotice(actor.email, "Two-step sign-in was turned on")]);
    await recordEvent(tx, { actor, action: "account.authenticator-enabled" });
  });
  await refundAttempt(["code", actor.id]);
  return codes;
}

/** Takes both steps again. Turning it off and on is also how recovery codes are renewed. */
export async function removeAuthenticator(
  request: Reauthentication & { code: string },
): Promise<void> {
  const { actor, code } = request;
  await reauthenticate(request);
  const where = { userId: actor.id, enabled: true };
  const authenticator = found(await db.authenticator.findUnique({ where }));
  await throttle(["code", actor.id]);
  await transaction(async (tx) => {
    if (!(await spendCode(tx, authenticator, code))) throw new WrongCodeError();
    await tx.authenticator.delete({ where });
    await deleteOtherSignIns(tx, request);
    await queueMail(tx, [securityNotice(actor.email, "Two-step sign-in was turned off")]);
    await recordEvent(tx, { actor, action: "account.authenticator-removed" });
  });
  await refundAttempt(["code", actor.id]);
}
