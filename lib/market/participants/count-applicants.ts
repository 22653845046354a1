import { staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

/** How many have applied to a program and not withdrawn, for its staff. */
export async function countApplicants(request: {
  actor: Actor;
  programId: string;
}): Promise<number> {
  const { actor, programId } = request;
  const where = { id: programId, institution: staffedBy(actor) };
  found(await db.program.findFirst({ where, select: { id: true } }));
  return db.application.count({ where: { programId, applicant: { withdrawnAt: null } } });
}
