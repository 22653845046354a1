import type { Snapshot } from "@/generated/prisma/client";
import { hasLaterFields } from "@/lib/formats/proofs/members";
import type { Market } from "@/lib/matching/market";
import { UserError } from "@/lib/platform/errors";

/** Raise this when an older release would misread a snapshot, and go on reading the old ones. */
export const SNAPSHOT_FORMAT = 2;

/** The oldest format that holds it. A reader of the first would ignore the admission rules. */
export function formatFor({ applicants, programs, groups }: Market, mechanism: string): number {
  const isPlain = !groups && !applicants.some(hasLaterFields) && !programs.some(hasLaterFields);
  return isPlain && mechanism !== "best-ranks" ? 1 : SNAPSHOT_FORMAT;
}

/** The snapshot's market, as JSON. An old worker beside a newer web app must not guess at it. */
export function marketJsonOf(snapshot: Pick<Snapshot, "market" | "formatVersion">): string {
  if (snapshot.formatVersion <= SNAPSHOT_FORMAT) return snapshot.market;
  throw new UserError("A newer Tiermatch closed this cycle. Upgrade every worker and web server.");
}
