import { staffedBy } from "@/lib/core/access";
import { may } from "@/lib/core/authorise";
import { overviewOf, type CycleOverview } from "@/lib/core/cycles/cycle-overview";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { db } from "@/lib/platform/database";

export interface NextRound {
  cycle: CycleOverview;
  /** The actor's institutions that have seats in it. */
  institutions: { id: string; name: string }[];
}

/** The round after a cycle, if there is one and the actor is of the office or has seats in it. */
export async function getNextRound({ actor, cycleId }: CycleRequest): Promise<NextRound | null> {
  const round = await db.cycle.findUnique({
    where: { previousRoundId: cycleId },
    include: {
      institutions: { where: staffedBy(actor), select: { id: true, name: true } },
    },
  });
  if (!round) return null;
  const { institutions } = round;
  if (!may(actor, "read", round.id) && institutions.length === 0) return null;
  return { cycle: overviewOf(round), institutions };
}
