import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle, type AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { disclosureOf } from "@/lib/core/disclosure";
import { NotFoundError } from "@/lib/platform/errors";

/** The office's desk for the time after publication exists once everyone can see their place. */
export async function releasedRun(
  request: CycleRequest,
): Promise<{ cycle: AdministeredCycle; runId: string }> {
  const cycle = await getCycle(request);
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") throw new NotFoundError();
  return { cycle, runId: disclosure.runId };
}
