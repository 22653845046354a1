import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { admitToList } from "@/lib/market/rankings/access";
import { withSharers } from "@/lib/market/rankings/shared-list";
import { db } from "@/lib/platform/database";
import { found, NotFoundError } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";

export const assessmentReference = z.object({
  programId: rowId,
  applicantCode: z.string().max(1000),
});
export type AssessmentRequest = z.infer<typeof assessmentReference> & { actor: Actor };

export interface Notebook {
  cycleId: string;
  institutionId: string;
  programId: string;
}

/** Notes give away as much as a list does, so they are behind the same gate. */
export async function admitToNotes(actor: Actor, programId: string): Promise<Notebook> {
  const { cycleId } = await admitToList(actor, { programId });
  const { institutionId } = found(await db.program.findUnique({ where: { id: programId } }));
  return { cycleId, institutionId, programId };
}

export async function admitToApplicant(
  request: AssessmentRequest,
): Promise<Notebook & { applicantId: string }> {
  const { actor, programId, applicantCode: code } = request;
  const notebook = await admitToNotes(actor, programId);
  const applicant = { cycleId: notebook.cycleId, code, withdrawnAt: null };
  // On a shared list, someone who applied only to another of its programs is assessed there.
  for (const each of await withSharers(db, programId)) {
    const application = await db.application.findFirst({ where: { programId: each, applicant } });
    if (application) return { ...notebook, programId: each, applicantId: application.applicantId };
  }
  throw new NotFoundError();
}
