import type { z } from "zod";
import type { Cycle } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/platform/database";
import type { Actor } from "../actor";
import { changesOf } from "../events/changes";
import { recordEvent } from "../events/record-event";
import {
  cycleRules,
  requireCompatibleRules,
  type cycleDetails,
  type CycleRules,
} from "./cycle-settings";

export type Settings = Partial<CycleRules & z.infer<typeof cycleDetails>>;

/** Checks, stores and records what differs. The caller authorises, and holds the cycle's lock. */
export async function storeSettings(
  tx: Transaction,
  { actor, cycle }: { actor: Actor; cycle: Cycle },
  data: Settings,
  action: "cycle.details-changed" | "cycle.rules-changed" = "cycle.rules-changed",
): Promise<void> {
  const changes = changesOf(cycle, data);
  if (Object.keys(changes).length === 0) return;
  requireCompatibleRules(cycleRules.parse({ ...cycle, ...data }));
  await tx.cycle.update({ where: { id: cycle.id }, data });
  await recordEvent(tx, { actor, cycleId: cycle.id, action, details: { changes } });
}
