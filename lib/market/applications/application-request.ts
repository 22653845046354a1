import { z } from "zod";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { rowId } from "@/lib/platform/fields";

export const applicationInput = z.object({ cycleId: rowId, programId: rowId });

export type ApplicationRequest = CycleRequest & z.infer<typeof applicationInput>;
