import { staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { overviewOf, type CycleOverview } from "@/lib/core/cycles/cycle-overview";
import { db } from "@/lib/platform/database";

export interface Participation {
  cycle: CycleOverview;
  /** Absent where the actor is an applicant. */
  institution?: { id: string; name: string };
}

/** Every part that the actor has in any cycle, newest cycle first. */
export async function listParticipations({ actor }: { actor: Actor }): Promise<Participation[]> {
  const [applicants, institutions] = await Promise.all([
    db.applicant.findMany({ where: { userId: actor.id }, select: { cycle: true } }),
    db.institution.findMany({ where: staffedBy(actor), include: { cycle: true } }),
  ]);
  return [
    ...applicants.map(({ cycle }) => ({ cycle, institution: undefined })),
    ...institutions.map(({ cycle, id, name }) => ({ cycle, institution: { id, name } })),
  ]
    .sort((first, second) => second.cycle.createdAt.getTime() - first.cycle.createdAt.getTime())
    .map(({ cycle, institution }) => ({ cycle: overviewOf(cycle), institution }));
}
