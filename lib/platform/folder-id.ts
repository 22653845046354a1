import { createHash } from "node:crypto";
import { statSync } from "node:fs";

/** Names a folder by its inode, which is the same by whichever path or link it is reached. */
export function folderId(folder: string): string {
  const { dev, ino } = statSync(folder, { bigint: true });
  return `tiermatch-${createHash("sha256").update(`${dev}:${ino}`).digest("hex").slice(0, 16)}`;
}
