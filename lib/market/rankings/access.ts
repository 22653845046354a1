import { directedBy, staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import type { Prisma } from "@/lib/platform/database";

/* Being an administrator gives no right to a list. */

export function editableBy(actor: Actor): Prisma.RankingListWhereInput {
  return {
    OR: [{ applicant: { userId: actor.id } }, { program: { institution: staffedBy(actor) } }],
  };
}

export function submittableBy(actor: Actor): Prisma.RankingListWhereInput {
  return {
    OR: [{ applicant: { userId: actor.id } }, { program: { institution: directedBy(actor) } }],
  };
}

/** Selects what `ownerHasWithdrawn` needs. */
export const OWNER_WITHDRAWAL = {
  applicant: { select: { withdrawnAt: true } },
  program: { select: { withdrawnAt: true } },
} as const;

export function ownerHasWithdrawn(
  list: Prisma.RankingListGetPayload<{ select: typeof OWNER_WITHDRAWAL }>,
): boolean {
  return Boolean((list.applicant ?? list.program)?.withdrawnAt);
}
