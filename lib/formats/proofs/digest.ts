import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

/** What a digest is for. It is hashed too, so that no digest can pass for one of another kind. */
type Purpose =
  | "salt"
  | "receipt"
  | "joint-receipt"
  | "pseudonym-key"
  | "label-secret"
  | "label-key"
  | "pseudonym"
  | "seal"
  | "member"
  | "groups"
  | "placement"
  | "node"
  | "seed"
  | "mixed-seed"
  | "draws"
  | "closing"
  | "result"
  | "answer"
  | "standing"
  | "step-contents"
  | "step"
  | "event";

// Several times faster where there is one. Browsers' own SHA-256 is absent over plain HTTP.
const native = globalThis.process?.getBuiltinModule?.("node:crypto");

/** A part that is JSON already. */
export class Json {
  constructor(readonly text: string) {}
}

const NEEDS_CARE = /[^ !#-[\]-~]/;

/** As `JSON.stringify`, which takes longer over a short text than hashing it does. */
export function jsonOf(value: unknown): string {
  if (typeof value === "string" && !NEEDS_CARE.test(value)) return `"${value}"`;
  if (value === null || value === undefined) return "null";
  return value instanceof Json ? value.text : JSON.stringify(value);
}

/**
 * SHA-256, in hexadecimal, of the JSON list `["tiermatch/1/<purpose>", ...parts]`. Objects among
 * the parts go through `sortKeys` first.
 */
export function digestOf(purpose: Purpose, ...parts: unknown[]): string {
  let text = `["tiermatch/1/${purpose}"`;
  for (const part of parts) text += `,${jsonOf(part)}`;
  text += "]";
  return native ? native.hash("sha256", text) : bytesToHex(sha256(utf8ToBytes(text)));
}

export function compareText(first: string, second: string): number {
  return first < second ? -1 : first > second ? 1 : 0;
}

/** The same data with every object's keys in one order. */
export function sortKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sortKeys);
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).sort(([first], [second]) => compareText(first, second));
  return Object.fromEntries(entries.map(([key, inner]) => [key, sortKeys(inner)]));
}

export function isSameData(first: unknown, second: unknown): boolean {
  return JSON.stringify(sortKeys(first)) === JSON.stringify(sortKeys(second));
}

/** A digest as someone copied it, perhaps in groups or in capitals. */
export function tidyDigest(text: string): string {
  return text.replace(/\s/g, "").toLowerCase();
}

export function isDigest(text: string): boolean {
  return /^[0-9a-f]{64}$/.test(text);
}
