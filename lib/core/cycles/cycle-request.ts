import { z } from "zod";
import { rowId } from "@/lib/platform/fields";
import type { Actor } from "../actor";

export const cycleReference = z.object({ cycleId: rowId });

export interface CycleRequest {
  actor: Actor;
  cycleId: string;
}
