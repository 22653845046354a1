import type { Institution, StaffMember } from "@/generated/prisma/client";
import { managedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { requireNotAbandoned } from "@/lib/core/cycles/lock-cycle";
import type { Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/**
 * Takes the staff of an institution that the actor manages for a change. Access is checked once the
 * lock is held, or two directors could remove each other and leave nobody able to submit.
 */
export async function lockStaff(
  tx: Transaction,
  actor: Actor,
  institutionId: string,
): Promise<Institution> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`staff ${institutionId}`}, 0))`;
  const institution = found(
    await tx.institution.findFirst({ where: { id: institutionId, ...managedBy(actor) } }),
  );
  await requireNotAbandoned(tx, institution.cycleId);
  return institution;
}

export async function lockStaffMember(
  tx: Transaction,
  actor: Actor,
  staffMemberId: string,
): Promise<Pick<StaffMember, "userId" | "role"> & { institution: Institution }> {
  const { userId, role, institutionId } = found(
    await tx.staffMember.findUnique({ where: { id: staffMemberId } }),
  );
  return { userId, role, institution: await lockStaff(tx, actor, institutionId) };
}
