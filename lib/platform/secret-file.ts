import { randomBytes, randomUUID } from "node:crypto";
import fs from "node:fs";

function readSecretFile(file: string): string {
  return fs.readFileSync(file, "utf8").trim();
}

/** A crash leaves the file whole or untouched, and only its owner can read it. */
function writeThrough(file: string, secret: string, commit: typeof fs.linkSync): void {
  const draft = `${file}.${randomUUID()}`;
  try {
    fs.writeFileSync(draft, `${secret}\n`, { mode: 0o600, flush: true });
    commit(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

export function replaceSecretFile(file: string, secret: string): void {
  writeThrough(file, secret, fs.renameSync);
}

/** Of several processes that start at once, all end up with the same secret. */
export function readOrCreateSecretFile(file: string): string {
  try {
    if (!fs.existsSync(file))
      writeThrough(file, randomBytes(32).toString("base64url"), fs.linkSync);
  } catch (error) {
    if (!fs.existsSync(file)) throw error;
  }
  return readSecretFile(file);
}
