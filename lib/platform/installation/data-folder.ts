import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import type { Defer } from "../cleanup";
import { UserError } from "../errors";
import { lockFile } from "../file-lock";
import { folderId } from "../folder-id";
import { SETTING_NAMES, settings } from "../settings";

/** What the demo never takes from the environment, since it may belong to a real installation. */
const REAL_SETTINGS = [
  "DATABASE_URL",
  "REDIS_URL",
  ...SETTING_NAMES.filter((name) => name.startsWith("SMTP_")),
  "NEXTAUTH_SECRET",
  "OIDC_ISSUER",
  "OIDC_CLIENT_ID",
  "OIDC_CLIENT_SECRET",
];

/** Points `settings()` at the real installation or at the demo. Returns the settings it set aside. */
export function chooseInstallation({ demo }: { demo: boolean }): string[] {
  const ignored = demo ? REAL_SETTINGS.filter((name) => process.env[name]) : [];
  for (const name of ignored) process.env[name] = "";
  // Left unset, Next.js would fill these from a .env file when half of start-up is done.
  for (const name of SETTING_NAMES) process.env[name] ??= "";
  const { dataDir, baseUrl } = settings();
  process.env.TIERMATCH_DATA_DIR = demo ? path.join(dataDir, "demo") : dataDir;
  process.env.TIERMATCH_DEMO = demo ? "1" : "";
  process.env.NEXTAUTH_URL = baseUrl;
  return ignored;
}

export function createDataFolder(): void {
  const { dataDir } = settings();
  try {
    fs.mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    fs.accessSync(dataDir, fs.constants.R_OK | fs.constants.W_OK | fs.constants.X_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(
      `Cannot keep data in ${dataDir} (${code}). Set TIERMATCH_DATA_DIR to a folder you can write to.`,
    );
  }
}

async function lockAddress(id: string): Promise<string> {
  if (process.platform === "linux") return `\0${id}`;
  if (process.platform === "win32") return `\\\\.\\pipe\\${id}`;
  // Elsewhere a socket is a file, which outlives a crash but then answers nobody.
  const file = path.join(os.tmpdir(), `${id}.sock`);
  const probe = net.connect(file);
  await once(probe, "connect").catch(() => fs.rmSync(file, { force: true }));
  probe.destroy();
  return file;
}

/** A listening socket, which the system releases however its holder ends, so it is never stale. */
async function lockSocket(dataDir: string): Promise<net.Server | undefined> {
  const address = await lockAddress(folderId(dataDir));
  const lock = net.createServer((socket) => socket.destroy()).listen(address);
  try {
    await once(lock, "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return undefined;
    throw error;
  }
  return lock;
}

/**
 * False when another process has the data folder. Each Linux container has sockets of its own, so
 * there the embedded database takes a file's lock too. The first release knows only the socket.
 */
export async function lockDataFolder(defer: Defer): Promise<boolean> {
  const { dataDir, databaseUrl } = settings();
  const socket = await lockSocket(dataDir);
  if (!socket) return false;
  defer(() => socket.close());
  if (process.platform !== "linux" || databaseUrl) return true;
  const file = lockFile(path.join(dataDir, "tiermatch.lock"));
  if (file === undefined) socket.close();
  else defer(() => fs.closeSync(file));
  return file !== undefined;
}
