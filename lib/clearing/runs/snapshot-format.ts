import type { Snapshot } from "@/generated/prisma/client";
import { UserError } from "@/lib/platform/errors";

/** Raise this when an older release would misread a snapshot, and go on reading the old ones. */
export const SNAPSHOT_FORMAT = 1;

/** The snapshot's market, as JSON. An old worker beside a newer web app must not guess at it. */
export function marketJsonOf(snapshot: Pick<Snapshot, "market" | "formatVersion">): string {
  if (snapshot.formatVersion <= SNAPSHOT_FORMAT) return snapshot.market;
  throw new UserError("A newer Tiermatch closed this cycle. Upgrade every worker and web server.");
}
