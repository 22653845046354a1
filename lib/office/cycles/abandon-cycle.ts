import type { z } from "zod";
import type { Cycle } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { lockAbandonment } from "@/lib/core/cycles/lock-cycle";
import { transition, transitionIn, type Effects } from "@/lib/core/cycles/transitions";
import { disclosureOf } from "@/lib/core/disclosure";
import { announce } from "@/lib/core/news/announce";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { requiredText } from "@/lib/platform/fields";
import { withdrawFiguresOf } from "../figures/publish-figures";

export const abandonCycleInput = cycleReference.extend({
  reason: requiredText(500),
  confirmation: requiredText(200),
});

type Request = z.infer<typeof abandonCycleInput> & { actor: Actor };

/** Workers find their rows gone or cancelled at the next heartbeat. */
async function stopWork(tx: Transaction, cycleId: string): Promise<void> {
  const where = { cycleId };
  await tx.run.updateMany({
    where: { cycleId, state: { in: ["queued", "running"] } },
    data: { state: "cancelled", finishedAt: new Date() },
  });
  await tx.trialRun.deleteMany({ where: { comparison: where, finishedAt: null } });
  await tx.wave.deleteMany({ where });
  await tx.proposedException.deleteMany({ where });
  await tx.import.deleteMany({ where });
}

/** "You have a new offer" must not arrive once there is none. */
async function dropUnsentMail(tx: Transaction, cycleId: string): Promise<void> {
  await tx.groupMail.deleteMany({ where: { cycleId } });
  await tx.outboxMessage.deleteMany({ where: { log: { cycleId } } });
  await tx.mailLog.updateMany({
    where: { cycleId, state: { in: ["waiting", "retrying"] } },
    data: { state: "failed", failure: "The cycle was abandoned before it went out" },
  });
  await tx.announcement.updateMany({
    where: { cycleId, mailedAt: null },
    data: { mailedAt: new Date() },
  });
}

/** A later round is made of what this result left over, so it falls too. */
async function abandon(
  tx: Transaction,
  cycle: Cycle,
  request: Request,
): Promise<Effects<"abandon">> {
  const { actor, reason } = request;
  await lockAbandonment(tx, cycle.id, "exclusive");
  const next = await tx.cycle.findUnique({ where: { previousRoundId: cycle.id } });
  if (next) {
    await transitionIn(tx, "abandon", { actor, cycleId: next.id }, (_, round) =>
      abandon(tx, round, request),
    );
  }
  await stopWork(tx, cycle.id);
  await dropUnsentMail(tx, cycle.id);
  await withdrawFiguresOf(tx, actor, cycle.id);
  const disclosure = disclosureOf(cycle);
  const hadPublished = disclosure.shows !== "nothing";
  await announce(tx, cycle.id, { kind: "abandoned", reason, hadPublished });
  return {
    changes: {
      abandonedAt: new Date(),
      abandonReason: reason,
      // Whatever shows a place goes by this, so none is shown from now on.
      publishedRunId: null,
      voidRunId: disclosure.shows === "where" ? disclosure.runId : null,
      releaseRunId: null,
      // The round before stands, and can be given another.
      ...(cycle.id === request.cycleId && { previousRoundId: null }),
    },
    details: { reason, stage: cycle.state },
  };
}

/** For good, at any stage. Nothing is deleted that people entered, and any result is void. */
export async function abandonCycle(request: Request): Promise<void> {
  authorise(request.actor, "change", request.cycleId);
  await transition("abandon", request, (tx, cycle) => {
    if (request.confirmation !== cycle.name) {
      throw new UserError("Type the cycle's name exactly as it is shown.", "confirmation");
    }
    return abandon(tx, cycle, request);
  });
}
