import fs from "node:fs";
import path from "node:path";

/** What commit 6c64ac2 wrote. Never regenerate these files: they are the promise. */
export const RELEASE = path.join(import.meta.dirname, "6c64ac2");

export const released = (name: string) => path.join(RELEASE, name);
export const readReleased = (name: string) => JSON.parse(fs.readFileSync(released(name), "utf8"));
export const releasedCycleId = fs.readFileSync(released("cycle-id"), "utf8").trim();
