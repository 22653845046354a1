import { createCipheriv, createDecipheriv, createHash, createHmac, randomBytes } from "node:crypto";
import { settings } from "./settings";

export function drawToken(): string {
  return randomBytes(32).toString("base64url");
}

/** Tokens are random and long, so a fast hash is enough to make a stolen table useless. */
export function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("base64url");
}

/** For values that could be guessed: without the installation's secret, no guess can be tested. */
export function keyedHash(text: string): Buffer {
  return createHmac("sha256", settings().secret).update(text).digest();
}

const SEAL_VERSION = "v1";

export interface Sealer {
  seal(text: string): string;
  /** `null` when the text was sealed under another secret, or has been changed. */
  unseal(sealed: string): string | null;
}

/** Encrypts text for the database. `purpose` stops it from being opened as something else. */
export function sealerFor(purpose: string): Sealer {
  const key = keyedHash(`seal ${purpose}`);
  return {
    seal(text) {
      const nonce = randomBytes(12);
      const cipher = createCipheriv("aes-256-gcm", key, nonce);
      const body = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
      const parts = [nonce, body, cipher.getAuthTag()].map((part) => part.toString("base64url"));
      return [SEAL_VERSION, ...parts].join(".");
    },
    unseal(sealed) {
      const [version, ...parts] = sealed.split(".");
      if (version !== SEAL_VERSION) return null;
      const [nonce, body, tag] = parts.map((part) => Buffer.from(part, "base64url"));
      try {
        const decipher = createDecipheriv("aes-256-gcm", key, nonce, { authTagLength: 16 });
        return Buffer.concat([decipher.setAuthTag(tag).update(body), decipher.final()]).toString();
      } catch {
        return null;
      }
    },
  };
}
