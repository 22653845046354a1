import type { Cycle } from "@/generated/prisma/client";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { authorise } from "../authorise";
import type { CycleRequest } from "./cycle-request";

/** Not even an administrator sees the seed early: they could steer the lottery with it. */
export type AdministeredCycle = Omit<Cycle, "seed">;

export async function getCycle({ actor, cycleId }: CycleRequest): Promise<AdministeredCycle> {
  authorise(actor, "read", cycleId);
  return found(await db.cycle.findUnique({ where: { id: cycleId }, omit: { seed: true } }));
}
