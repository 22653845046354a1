import type { Cycle } from "@/generated/prisma/client";
import { commitOpening } from "@/lib/clearing/proofs/commit-opening";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { sayIn } from "@/lib/core/cycles/say";
import { applicationsDue, applicationsHaveClosed, hasPassed } from "@/lib/core/cycles/schedule";
import { transition, type TransitionRequest } from "@/lib/core/cycles/transitions";
import { announce } from "@/lib/core/news/announce";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

export async function requireOpenable(tx: Transaction, cycle: Cycle): Promise<void> {
  if (!cycle.allowSignUp && (await tx.institution.count({ where: { cycleId: cycle.id } })) === 0) {
    throw new UserError(
      sayIn(cycle)("Add an institution, or allow sign-up, before you open the cycle."),
    );
  }
  if (hasPassed(cycle.closesAt)) {
    throw new UserError("The deadline has already passed. Move it before you open the cycle.");
  }
  if (applicationsHaveClosed(cycle)) {
    throw new UserError(
      "The close of applications has already passed. Move it before you open the cycle.",
    );
  }
}

async function open(request: TransitionRequest): Promise<void> {
  await transition("open", request, async (tx, cycle) => {
    await requireOpenable(tx, cycle);
    const { seed, commitment } = await commitOpening(tx, cycle);
    await announce(tx, cycle.id, {
      kind: "opened",
      closesAt: cycle.closesAt,
      applicationsCloseAt: applicationsDue(cycle),
    });
    return { changes: { openedAt: new Date(), seed }, details: { commitment } };
  });
}

export async function openCycle(request: CycleRequest): Promise<void> {
  authorise(request.actor, "change", request.cycleId);
  await open(request);
}

export function openOnSchedule(cycleId: string): Promise<void> {
  return open({ actor: null, cycleId });
}
