import type { Cycle } from "@/generated/prisma/client";
import { requireComparable } from "@/lib/clearing/comparisons/require-comparable";
import { requireOffersPossible } from "@/lib/clearing/offers/set-offers";
import { requireSecondAdministrator } from "@/lib/clearing/proofs/commit-opening";
import { requireMatchable } from "@/lib/clearing/runs/close-cycle";
import { requireRetriable } from "@/lib/clearing/runs/retry-run";
import { requireWaveApprover } from "@/lib/clearing/waves/publish-wave";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { latestRun } from "@/lib/core/cycles/latest-run";
import { requireLeftOver } from "@/lib/office/rounds/require-left-over";
import { db } from "@/lib/platform/database";
import { found, whyRefused } from "@/lib/platform/errors";
import { requireErasable } from "./erase-cycle";
import { requireOpenable } from "./open-cycle";
import { requireReleasable } from "./release-places";
import { requirePublishable } from "./require-publishable";
import { requireImported } from "./run-imported";
import { requireRemindable } from "./send-reminder";

/** The checks that each step's own use case makes, in its order, whatever is typed into its form. */
const CHECKS = {
  offers: (cycle) => requireOffersPossible(db, cycle),
  async open(cycle) {
    await requireOpenable(db, cycle);
    await requireSecondAdministrator(db, cycle);
  },
  remind: (cycle) => requireRemindable(db, cycle),
  close: (cycle) => requireMatchable(db, cycle),
  retry: (cycle) => requireRetriable(db, cycle.id),
  async run(cycle) {
    await requireImported(db, cycle);
    await requireSecondAdministrator(db, cycle);
    await requireMatchable(db, cycle);
  },
  async publish(cycle, actor) {
    const runId = found(await latestRun(db, cycle.id)).id;
    await requirePublishable(db, cycle, { actor, cycleId: cycle.id, runId });
  },
  releasePlaces: (cycle) => requireReleasable(db, cycle),
  nextRound: (cycle) => requireLeftOver(db, cycle),
  async publishWave(cycle, actor) {
    const where = { cycleId: cycle.id, state: "ready" } as const;
    const wave = await db.wave.findFirst({ where, select: { approvedById: true } });
    await requireWaveApprover(db, cycle, wave?.approvedById ?? null, actor);
  },
  compareMethods: (cycle) => requireComparable(db, cycle),
  compareReserves: (cycle) => requireComparable(db, cycle, "reserves"),
  compareTies: (cycle) => requireComparable(db, cycle, "ties"),
  erase: (cycle) => requireErasable(db, cycle),
} satisfies Record<string, (cycle: Cycle, actor: Actor) => Promise<unknown>>;

export type OfficeStep = keyof typeof CHECKS;

/** Why a step that the cycle's state offers would be refused now, or `null`. It changes nothing. */
export async function findRefusal(
  request: CycleRequest & { step: OfficeStep },
): Promise<string | null> {
  const { actor, cycleId, step } = request;
  authorise(actor, "read", cycleId);
  const cycle = found(await db.cycle.findUnique({ where: { id: cycleId } }));
  return whyRefused(() => CHECKS[step](cycle, actor));
}
