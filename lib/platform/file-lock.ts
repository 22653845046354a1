import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { UserError } from "./errors";

/**
 * Takes Linux's lock on a file, which holds across containers, unlike a socket or a process id.
 * Gives the descriptor, or nothing if someone else has the lock. It lasts until the descriptor is
 * closed here and in every child that was given it, however they end, so it is never stale.
 */
export function lockFile(file: string): number | undefined {
  const descriptor = fs.openSync(file, "a", 0o600);
  if (process.getuid?.() === 0) {
    // A command run as root must not leave a file that the folder's owner cannot open.
    const { uid, gid } = fs.statSync(path.dirname(file));
    if (fs.fstatSync(descriptor).uid !== uid) fs.fchownSync(descriptor, uid, gid);
  }
  // Node cannot lock files. The lock belongs to the open file, so it outlives the command.
  const { status, stderr, error } = spawnSync("flock", ["-xn", "3"], {
    stdio: ["ignore", "ignore", "pipe", descriptor],
    encoding: "utf8",
  });
  if (status === 0) return descriptor;
  fs.closeSync(descriptor);
  if (status === 1 && !stderr) return undefined;
  throw new UserError(
    `Cannot lock ${file} (${error?.message ?? stderr.trim()}). The embedded database needs the flock command and a file system with locks. Otherwise set DATABASE_URL.`,
  );
}
