import type { z } from "zod";
import { tidyDigest } from "./digest";

export interface Finding {
  readonly subject: string;
  /** `unchecked` is neither good nor bad: the file cannot show this either way. */
  readonly status: "passed" | "failed" | "unchecked";
  readonly message: string;
}

export function judge(subject: string, holds: boolean, passed: string, failed: string): Finding {
  return { subject, status: holds ? "passed" : "failed", message: holds ? passed : failed };
}

export function hasPassed(findings: readonly Finding[]): boolean {
  return findings.every((finding) => finding.status !== "failed");
}

export function misshapen({ issues: [{ path, message }] }: z.ZodError): Finding {
  const place = path.join(".") || "the file";
  return { subject: "Contents", status: "failed", message: `At ${place}: ${message}.` };
}

/** What a file says that a kept or published value should be. */
export interface Digests {
  readonly receipt?: string;
  readonly seed?: string;
  readonly closing?: string;
  readonly result?: string;
  readonly chain?: string;
}

export type Named = readonly [name: string, digest: string];

export interface Audit {
  readonly findings: readonly Finding[];
  readonly digests: Digests;
  /** The digests of earlier steps, and answers' receipts. */
  readonly others?: readonly Named[];
}

export const DIGEST_NAMES: Record<keyof Digests, string> = {
  receipt: "receipt",
  seed: "lottery commitment",
  closing: "closing digest",
  result: "result digest",
  chain: "latest step digest",
};

/** Whoever can change a file can recompute its digests, so only a copy kept elsewhere settles it. */
export function compareKept(
  digests: Digests,
  kept: string,
  others: readonly Named[] = [],
): Finding {
  const given = tidyDigest(kept);
  const kind = Object.entries(digests).find(([, value]) => value === given)?.[0];
  const name =
    DIGEST_NAMES[kind as keyof Digests] ?? others.find(([, value]) => value === given)?.[0];
  return judge(
    "Your copy",
    name !== undefined,
    `${given.slice(0, 12)}… is the ${name} found here.`,
    `${given.slice(0, 12)}… is none of the digests found here.`,
  );
}
