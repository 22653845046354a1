import { z } from "zod";
import type { Actor } from "@/lib/accounts/actor";
import { rowId } from "@/lib/platform/fields";

export const cycleReference = z.object({ cycleId: rowId });

export interface CycleRequest {
  actor: Actor;
  cycleId: string;
}
