import type { MailLog } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { db } from "@/lib/platform/database";

const MOST_SHOWN = 100;

export type LoggedMail = Pick<MailLog, "id" | "recipient" | "subject" | "state" | "failure" | "at">;

/** What this cycle has sent one applicant, newest first. */
export async function listApplicantMail(
  request: CycleRequest & { applicantId: string },
): Promise<LoggedMail[]> {
  const { actor, cycleId, applicantId } = request;
  authorise(actor, "read", cycleId);
  return db.mailLog.findMany({
    where: { cycleId, applicantId },
    omit: { cycleId: true, applicantId: true, userId: true },
    orderBy: { id: "desc" },
    take: MOST_SHOWN,
  });
}
