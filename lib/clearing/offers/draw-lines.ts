import type { Market } from "@/lib/matching/market";
import { listWaiting } from "@/lib/matching/refill/waiting-lists";
import type { Allocation } from "@/lib/matching/refill/wave-record";

/* Threads use this, so it must not import the database. */

/** Only open cut-offs show a position, so no other cycle has its lines stored. */
export function showsPositions(cycle: { hasOffers: boolean; openCutoffs: boolean }): boolean {
  return cycle.hasOffers && cycle.openCutoffs;
}

/** Each program's line, as JSON for `storeLines`. */
export function drawLines(market: Market, allocation: Allocation): string {
  const lines = new Map<string, string[]>();
  for (const { applicant, program, position } of listWaiting(market, allocation)) {
    if (position === null) continue;
    if (!lines.has(program)) lines.set(program, []);
    lines.get(program)![position - 1] = applicant;
  }
  return JSON.stringify([...lines].map(([program, applicants]) => ({ program, applicants })));
}
