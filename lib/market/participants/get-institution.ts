import type { StaffRole } from "@/generated/prisma/client";
import { visibleTo } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { may } from "@/lib/core/authorise";
import { overviewOf, type CycleOverview } from "@/lib/core/cycles/cycle-overview";
import { readRulesInUse } from "@/lib/market/seats/get-seat-rules";
import { features } from "@/lib/matching/features";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface StaffRow {
  id: string;
  name: string;
  email: string;
  role: StaffRole;
  hasJoined: boolean;
  isActor: boolean;
}

export interface InstitutionView {
  id: string;
  name: string;
  cycle: CycleOverview;
  staff: StaffRow[];
  /** `null` for an administrator who is not on the staff. */
  role: StaffRole | null;
  canManage: boolean;
  /** Offers, any seat rule, or a method that has no reversions, refuse them all. */
  mayPassSeats: boolean;
}

export async function getInstitution(request: {
  actor: Actor;
  institutionId: string;
}): Promise<InstitutionView> {
  const { actor, institutionId } = request;
  const { id, name, cycle, staff } = found(
    await db.institution.findFirst({
      where: { id: institutionId, ...visibleTo(actor) },
      include: { cycle: true, staff: { orderBy: { name: "asc" } } },
    }),
  );
  const role = staff.find((member) => member.userId === actor.id)?.role ?? null;
  return {
    id,
    name,
    cycle: overviewOf(cycle),
    role,
    canManage: may(actor, "change", cycle.id) || role === "director",
    mayPassSeats:
      !cycle.hasOffers &&
      features.reversions.mechanisms.some((name) => name === cycle.mechanism) &&
      !Object.values(await readRulesInUse(db, cycle.id)).includes(true) &&
      // A minimum of 1 changes no result, and so is not in use, but is refused all the same.
      (await db.program.count({ where: { cycleId: cycle.id, withdrawnAt: null, minimum: 1 } })) ===
        0,
    staff: staff.map(({ id, name, email, role, userId }) => ({
      id,
      name,
      email,
      role,
      hasJoined: userId !== null,
      isActor: userId === actor.id,
    })),
  };
}
