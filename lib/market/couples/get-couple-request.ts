import { ownApplicant } from "@/lib/core/access";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { readInviters } from "./invitations";
import { jointStateOf, rankable, readChoices } from "./joint-state";
import { coupleOf } from "./own-couple";

/** What another applicant is waiting for the actor to do, if anything. */
export async function getCoupleRequest({
  actor,
  cycleId,
}: CycleRequest): Promise<"accept" | "submit" | null> {
  const proposer = { select: { proposerId: true } };
  const { id, code, firstOf, secondOf } = found(
    await db.applicant.findFirst({
      where: ownApplicant(actor, cycleId),
      include: { firstOf: proposer, secondOf: proposer },
    }),
  );
  const couple = firstOf ?? secondOf;
  if (couple) {
    const proposed = couple.proposerId && (await coupleOf(db, id));
    if (!proposed) return null;
    const { awaiting } = jointStateOf(proposed, id, rankable(await readChoices(db, proposed)));
    return awaiting === "you" ? "submit" : null;
  }
  const inviters = await readInviters(db, { id, code, cycleId });
  return inviters.length > 0 ? "accept" : null;
}
