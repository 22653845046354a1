import { Secret, TOTP } from "otpauth";
import type { Authenticator } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/platform/database";
import { hashToken, sealerFor } from "@/lib/platform/secrets";

const RECOVERY_CODES = 10;
/** 120 bits, which is past guessing even with the hashes in hand. */
const RECOVERY_CODE_BYTES = 15;

export function drawSealedSecret(userId: string): string {
  return sealerFor(`authenticator ${userId}`).seal(new Secret({ size: 20 }).base32);
}

/** `null` once the installation's secret has changed. Recovery codes still work then. */
export function generatorOf(authenticator: Authenticator, label?: string): TOTP | null {
  const secret = sealerFor(`authenticator ${authenticator.userId}`).unseal(
    authenticator.sealedSecret,
  );
  return secret ? new TOTP({ issuer: "Tiermatch", label, secret }) : null;
}

function withoutSpacing(code: string): string {
  return code.replace(/[\s-]/g, "").toUpperCase();
}

export function drawRecoveryCodes(): { codes: string[]; hashes: string[] } {
  const drawn = Array.from(
    { length: RECOVERY_CODES },
    () => new Secret({ size: RECOVERY_CODE_BYTES }).base32,
  );
  return {
    codes: drawn.map((code) => code.toLowerCase().replace(/.{6}(?!$)/g, "$&-")),
    hashes: drawn.map(hashToken),
  };
}

/** Accepts a code from the app or a recovery code, and neither of them twice. */
export async function spendCode(
  tx: Transaction,
  authenticator: Authenticator,
  typed: string,
): Promise<boolean> {
  const { userId } = authenticator;
  const code = withoutSpacing(typed);
  if (!/^\d{6}$/.test(code)) {
    const hash = hashToken(code);
    const spent = await tx.$executeRaw`
      UPDATE "Authenticator" SET "recoveryCodeHashes" = array_remove("recoveryCodeHashes", ${hash})
      WHERE "userId" = ${userId} AND ${hash} = ANY ("recoveryCodeHashes")`;
    return spent > 0;
  }

  const generator = generatorOf(authenticator);
  const timestamp = Date.now();
  const drift = generator?.validate({ token: code, timestamp, window: 1 }) ?? null;
  if (!generator || drift === null) return false;
  const step = generator.counter({ timestamp }) + drift;
  const { count } = await tx.authenticator.updateMany({
    where: { userId, lastStep: { lt: step } },
    data: { lastStep: step },
  });
  return count > 0;
}
