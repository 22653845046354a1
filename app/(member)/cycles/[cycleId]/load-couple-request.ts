import { load } from "@/app/_server/load";
import type { CycleOverview } from "@/lib/core/cycles/cycle-overview";
import { getCoupleRequest } from "@/lib/market/couples/get-couple-request";

export async function loadCoupleRequest(cycle: CycleOverview): ReturnType<typeof getCoupleRequest> {
  if (cycle.state !== "open" || !cycle.rules.allowCouples) return null;
  return load(getCoupleRequest, { cycleId: cycle.id });
}
