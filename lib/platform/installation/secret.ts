import { createHmac } from "node:crypto";
import path from "node:path";
import { readOrCreateSecretFile } from "../secret-file";
import { settings } from "../settings";

export function secretFile(): string {
  return path.join(settings().dataDir, "secret");
}

/** Tells whether two secrets are the same, and nothing more. */
export function fingerprint(secret: string): string {
  return createHmac("sha256", secret).update("tiermatch secret fingerprint").digest("hex");
}

/** Makes `settings().secret` available, from the data folder unless the operator gave one. */
export function loadSecret(): "given" | "stored" {
  if (process.env.NEXTAUTH_SECRET) return "given";
  process.env.NEXTAUTH_SECRET = readOrCreateSecretFile(secretFile());
  return "stored";
}
