import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise, INSTALLATION } from "@/lib/core/authorise";
import { isDigest, tidyDigest } from "@/lib/formats/proofs/digest";
import { db } from "@/lib/platform/database";
import { blankAsNull } from "@/lib/platform/fields";
import { BATCH, chainEvents, hashOf } from "./chain-events";

export const verifyChainInput = z.object({
  kept: blankAsNull(
    z.string().transform(tidyDigest).refine(isDigest, "A fingerprint has 64 digits and letters."),
  ),
});

export type ChainVerdict =
  | { status: "intact"; length: number; fingerprint: string | null }
  /** The event at `position` was changed or removed. */
  | { status: "broken"; position: number }
  /** The chain holds together, but is not the one that the kept fingerprint came from. */
  | { status: "rewritten" };

/** Recomputes the whole chain. Only `kept` can show that its end was cut off or all of it redone. */
export async function verifyChain(request: {
  actor: Actor;
  kept: string | null;
}): Promise<ChainVerdict> {
  const { actor, kept } = request;
  authorise(actor, "read", INSTALLATION);
  await chainEvents();
  let length = 0;
  let fingerprint: string | null = null;
  let hasKept = kept === null;
  for (;;) {
    const events = await db.auditEvent.findMany({
      where: { position: length === 0 ? { not: null } : { gt: length } },
      orderBy: { position: "asc" },
      take: BATCH,
    });
    for (const event of events) {
      fingerprint = hashOf(event, ++length, fingerprint);
      if (event.position !== length || event.hash !== fingerprint) {
        return { status: "broken", position: length };
      }
      hasKept ||= fingerprint === kept;
    }
    if (events.length < BATCH) break;
  }
  return hasKept ? { status: "intact", length, fingerprint } : { status: "rewritten" };
}
