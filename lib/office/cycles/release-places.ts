import type { Cycle } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { transition, type TransitionRequest } from "@/lib/core/cycles/transitions";
import { disclosureOf } from "@/lib/core/disclosure";
import { announce } from "@/lib/core/news/announce";
import type { Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";

export async function requireReleasable(tx: Transaction, cycle: Cycle): Promise<void> {
  if (disclosureOf(cycle).shows === "where") {
    throw new ConflictError("Places have already been published.");
  }
  const previous = await tx.cycle.findFirst({ where: { nextRound: { id: cycle.id } } });
  if (previous && disclosureOf(previous).shows !== "where") {
    throw new ConflictError(
      `Publish the places of “${previous.name}” first: until then, nobody is to learn where anyone goes.`,
    );
  }
}

function release(request: TransitionRequest): Promise<void> {
  return transition("releasePlaces", request, async (tx, cycle) => {
    await requireReleasable(tx, cycle);
    await announce(tx, cycle.id, { kind: "placesReleased" });
    return { changes: { placesReleasedAt: new Date() } };
  });
}

/** The second of two stages: who goes where. */
export async function releasePlaces(request: CycleRequest): Promise<void> {
  authorise(request.actor, "change", request.cycleId);
  await release(request);
}

export function releasePlacesOnSchedule(cycleId: string): Promise<void> {
  return release({ actor: null, cycleId });
}
