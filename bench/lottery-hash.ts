// CPU time to draw a lottery number for a million applicants, by our SHA-256 and by the libraries'.
import crypto from "node:crypto";
import { sha256 } from "@noble/hashes/sha2.js";
import { utf8ToBytes } from "@noble/hashes/utils.js";
import { PrefixHasher } from "@/lib/matching/lottery/sha256";

const RUNS = 5;
const PREFIX = "0123456789abcdef01234567\napplicant\n";
const ids = Array.from({ length: 1_000_000 }, (_, index) => `a${index}`);
const ours = new PrefixHasher(PREFIX);

const LEADING_BITS: Record<string, (id: string) => number> = {
  ours: (id) => ours.leadingBits(id),
  "node:crypto": (id) => parseInt(crypto.hash("sha256", PREFIX + id).slice(0, 8), 16),
  "@noble/hashes": (id) => new DataView(sha256(utf8ToBytes(PREFIX + id)).buffer).getUint32(0),
};

const sums = new Set<number>();
for (const [name, leadingBits] of Object.entries(LEADING_BITS)) {
  const seconds = Array.from({ length: RUNS }, () => {
    const before = process.cpuUsage();
    sums.add(ids.reduce((sum, id) => sum + leadingBits(id), 0));
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  }).sort((a, b) => a - b);
  console.log(`${name}: ${seconds[RUNS >> 1].toFixed(2)} s`);
}
if (sums.size !== 1) throw new Error("The hashes differ.");
